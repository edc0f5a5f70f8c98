// Runs a test on real backends and their chip models, once for each chip and
// video standard. A broken datasheet rule fails it.

#pragma once

#include <initializer_list>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/mock/simulated_osd_device.h"

namespace osdkit::mock {

// One run of a test.
struct ChipCase {
  std::string chip = {};
  VideoStandard video = VideoStandard::kPal;
};

// Prints a name for the run, such as "ms6469_ntsc".
std::ostream& operator<<(std::ostream& out, const ChipCase& run);

// Each of `chips` in PAL and in NTSC; with none named, every chip.
std::vector<ChipCase> ChipCases(
    std::initializer_list<std::string_view> chips = {});

// A fixture whose osd() is initialised and blank. Derive from it, write TEST_P
// tests, and name the chips with OSDKIT_INSTANTIATE_CHIP_TESTS.
class ChipTest : public ::testing::TestWithParam<ChipCase> {
 protected:
  explicit ChipTest(const Hardware& hardware = {});

  SimulatedOsdDevice& osd() { return osd_; }

 private:
  SimulatedOsdDevice osd_;
};

}  // namespace osdkit::mock

namespace osdkit::internal::kit {

bool RegisterChipTest(const char* suite, const char* name, const char* file,
                      int line, void (*body)(mock::SimulatedOsdDevice&),
                      std::initializer_list<std::string_view> chips);

}  // namespace osdkit::internal::kit

// Defines a test whose body has a SimulatedOsdDevice called `osd`. It runs on
// the chips named after `name`, or on every chip, as "Hud.Fits/ms6469_ntsc".
//
//   OSDKIT_CHIP_TEST(Hud, Fits) { ... }
//   OSDKIT_CHIP_TEST(Hud, Inverts, "at7456e", "dp7456") { ... }
#define OSDKIT_CHIP_TEST(suite, ...) \
  OSDKIT_INTERNAL_CHIP_TEST(suite, __VA_ARGS__, )

#define OSDKIT_INTERNAL_CHIP_TEST(suite, name, ...)                       \
  static void suite##_##name##_Body(::osdkit::mock::SimulatedOsdDevice&); \
  [[maybe_unused]] static const bool suite##_##name##_registered =        \
      ::osdkit::internal::kit::RegisterChipTest(                          \
          #suite, #name, __FILE__, __LINE__, suite##_##name##_Body,       \
          {__VA_ARGS__});                                                 \
  static void suite##_##name##_Body(::osdkit::mock::SimulatedOsdDevice& osd)

// Runs the TEST_P tests of a ChipTest on the chips named after the fixture, or
// on every chip, as "Chips/HudTest.Fits/ms6469_ntsc".
#define OSDKIT_INSTANTIATE_CHIP_TESTS(...) \
  OSDKIT_INTERNAL_INSTANTIATE(__VA_ARGS__, )

#define OSDKIT_INTERNAL_INSTANTIATE(fixture, ...)                    \
  INSTANTIATE_TEST_SUITE_P(                                          \
      Chips, fixture,                                                \
      ::testing::ValuesIn(::osdkit::mock::ChipCases({__VA_ARGS__})), \
      ::testing::PrintToStringParamName())
