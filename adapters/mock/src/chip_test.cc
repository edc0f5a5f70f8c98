#include "osdkit/mock/chip_test.h"

#include <ostream>

#include "characters.h"
#include "chips.h"
#include "osdkit/known_chips.h"
#include "register_function.h"

namespace osdkit::mock {

std::ostream& operator<<(std::ostream& out, const ChipCase& run) {
  return out << run.chip << "_" << internal::kit::VideoName(run.video);
}

std::vector<ChipCase> ChipCases(std::initializer_list<std::string_view> chips) {
  std::vector<std::string_view> names = chips;
  if (names.empty()) {
    for (const Capabilities& chip : KnownChips()) names.push_back(chip.name);
  }
  std::vector<ChipCase> runs;
  for (const std::string_view name : names) {
    runs.push_back({std::string(name), VideoStandard::kPal});
    runs.push_back({std::string(name), VideoStandard::kNtsc});
  }
  return runs;
}

ChipTest::ChipTest(const Hardware& hardware)
    : osd_(GetParam().chip, {.video = GetParam().video}, hardware) {}

}  // namespace osdkit::mock

namespace osdkit::internal::kit {

bool RegisterChipTest(const char* suite, const char* name, const char* file,
                      int line, void (*body)(mock::SimulatedOsdDevice&),
                      std::initializer_list<std::string_view> chips) {
  for (const mock::ChipCase& run : mock::ChipCases(chips)) {
    RegisterFunction(suite, Describe(name, "/", run), file, line, [run, body] {
      mock::SimulatedOsdDevice osd(run.chip, {.video = run.video});
      body(osd);
    });
  }
  return true;
}

}  // namespace osdkit::internal::kit
