// Random programs that are valid on a MAX7456 end the same way through the shim
// and on the virtual MAX7456. RC_PARAMS="seed=N" tries other programs.

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdint>
#include <cstdlib>
#include <string>

#include "osdkit/sim/text_files.h"
#include "random_program.h"
#include "shim_rig.h"
#include "virtual_rig.h"

namespace osdkit::compat_test {
namespace {

const int kIsSeeded = setenv("RC_PARAMS", "seed=7456", /*overwrite=*/0);

RandomProgram AnyProgram() {
  return {.seed = *rc::gen::noShrink(
              rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>())),
          .steps = *rc::gen::resize(100, rc::gen::inRange(1, 60)),
          .stray_bits = *rc::gen::arbitrary<bool>()};
}

struct Outcome {
  Bytes read;
  std::string memories;
  sim::Registers settings;
  std::string findings;
  bool has_errors;
};

Outcome RunOnModel(const RandomProgram& program, const RigOptions& options) {
  ShimRig rig(options);
  Outcome outcome = {program.RunOn(rig), sim::ToExpect(rig.chip()),
                     rig.chip().settings(), "", rig.chip().HasErrors()};
  for (const sim::Finding& finding : rig.chip().findings()) {
    outcome.findings += ToString(finding);
  }
  return outcome;
}

constexpr RigOptions kMax7456 = {.chip = "max7456", .route = Route::kNoShim};

TEST(RandomPrograms, EndTheSameThroughTheShimOnEachClone) {
  EXPECT_TRUE(rc::check([] {
    const RandomProgram program = AnyProgram();
    const Outcome original = RunOnModel(program, kMax7456);
    RC_ASSERT_FALSE(original.has_errors);
    const std::uint32_t step = *rc::gen::element(0U, 1U, 2U, 3U, 4U);
    const std::uint32_t start = *rc::gen::element(0U, 0U - 30'000);
    for (const char* chip : {"at7456e", "dp7456"}) {
      for (const Route route : {Route::kBytes, Route::kBuffers}) {
        const int mask = program.stray_bits ? OSDKIT_SHIM_MASK_AT7456E_BITS : 0;
        const Outcome clone = RunOnModel(
            program, {.chip = chip,
                      .route = route,
                      .shim_options = OSDKIT_SHIM_CHIP_IS_IDLE | mask,
                      .clock_step_us = step,
                      .clock_start_us = start});
        RC_ASSERT(clone.findings == "");
        RC_ASSERT(clone.memories == original.memories);
        RC_ASSERT(clone.settings == original.settings);
        RC_ASSERT(clone.read == original.read);
      }
    }
  }));
}

TEST(RandomPrograms, MostlyFailOnACloneWithoutTheShim) {
  int failures = 0;
  for (std::uint32_t seed = 1; seed <= 20; ++seed) {
    failures +=
        RunOnModel({.seed = seed}, {.route = Route::kNoShim}).has_errors;
  }
  EXPECT_GE(failures, 18);
}

// Whether a blank blinks cannot be seen.
std::vector<Cell> VisibleCells(const sim::ChipModel& chip) {
  std::vector<Cell> cells = chip.memory().cells;
  for (Cell& cell : cells) {
    if (cell.glyph == Glyph{0}) cell.style.blink = false;
  }
  return cells;
}

TEST(RandomPrograms, EndTheSameOnTheVirtualMax7456) {
  static constexpr CharRange kEveryCode[] = {{U'一', Glyph{0}, 256}};
  static constexpr Charset kIdentity(kEveryCode, Glyph{0}, Glyph{0});
  EXPECT_TRUE(rc::check([] {
    const RandomProgram program = AnyProgram();
    ShimRig original(kMax7456);
    std::vector<GlyphBitmap> glyphs(original.chip().glyphs().begin(),
                                    original.chip().glyphs().end());
    VirtualRig rig("dp7456",
                   {.charset = &kIdentity, .glyphs = absl::MakeSpan(glyphs)});
    RC_ASSERT(rig.osd().SetCharset(kIdentity).ok());

    RC_ASSERT(program.RunOn(rig) == program.RunOn(original));
    RC_ASSERT(rig.max7456().Flush().ok());
    RC_ASSERT(VisibleCells(rig.chip()) == VisibleCells(original.chip()));
    RC_ASSERT(absl::MakeConstSpan(glyphs) == original.chip().glyphs());
    RC_ASSERT(rig.chip().display_on() == original.chip().display_on());
    for (const char* name : {"VM1", "HOS", "RB0", "RB9"}) {
      RC_ASSERT(rig.chip().settings().at(name) ==
                original.chip().settings().at(name));
    }
  }));
}

}  // namespace
}  // namespace osdkit::compat_test
