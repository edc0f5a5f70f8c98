// The osdkit binary, unmodified, on the models and on the preloaded fake
// kernel.

#include <algorithm>
#include <fstream>
#include <string>

#include "devices.h"
#include "fake_kernel/fake_kernel.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/board.h"
#include "shell.h"

namespace osdkit::test {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

using Outcome = Scratch::Outcome;

MATCHER_P(Prints, words, "") {
  *result_listener << "exit " << arg.exit_status << "\n" << arg.out << arg.err;
  return arg.exit_status == 0 && testing::Value(arg.out, HasSubstr(words));
}

MATCHER_P2(ExitsWith, exit_status, words, "") {
  *result_listener << "exit " << arg.exit_status << "\n" << arg.out << arg.err;
  return arg.exit_status == exit_status &&
         testing::Value(arg.err, HasSubstr(words));
}

auto Succeeds() { return Prints(""); }

class Command : public testing::Test {
 protected:
  static constexpr char kOsdkit[] = "'" OSDKIT_COMMAND "' ";

  Outcome Osdkit(const std::string& arguments) const {
    return scratch.Run(kOsdkit + arguments);
  }

  // With `chip` behind the fake kernel's spidev device.
  Outcome OnSpidev(const std::string& chip, const std::string& arguments,
                   const std::string& path = kSpidevPath) const {
    // AddressSanitizer would object to a library that is loaded before its own,
    // and to that library's copies of osdkit's constants.
    Outcome outcome = scratch.Run(
        "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0:"
        "detect_odr_violation=0 LD_LIBRARY_PATH='" OSDKIT_PRELOAD_FOLDER
        "':$LD_LIBRARY_PATH LD_PRELOAD=" OSDKIT_PRELOAD " OSDKIT_FAKE_CHIP=" +
        chip + " " + kOsdkit + arguments + " --device " + path);
    EXPECT_EQ(scratch.Read("chip.complaints"), "") << arguments;
    return outcome;
  }

  Scratch scratch;
};

class CommandOnEachChip : public Command,
                          public testing::WithParamInterface<const char*> {
 protected:
  static std::string chip() { return GetParam(); }
  // A 7456 is left to be probed for.
  Outcome Run(const std::string& arguments) const {
    return OnSpidev(chip(),
                    arguments + (chip() == "ms6469" ? " --chip ms6469" : ""));
  }
};

TEST_P(CommandOnEachChip, Prints) {
  ASSERT_THAT(Run("print --at 2,3 'ALT 120'"), Succeeds());
  EXPECT_THAT(scratch.Read("chip.screen"), HasSubstr("\n\n   ALT 120\n"));
}

TEST_P(CommandOnEachChip, RunsTheDemo) {
  ASSERT_THAT(Run("demo"), Succeeds());
  const std::string screen = scratch.Read("chip.screen");
  EXPECT_GT(std::count_if(screen.begin(), screen.end(),
                          [](char letter) { return letter > ' '; }),
            30);
}

TEST_P(CommandOnEachChip, PlaysAWorkload) {
  scratch.Run("printf 'frame\\n1 2 - 41 42\\nframe\\n1 3 b 43\\n' >two.frames");
  ASSERT_THAT(Run("play two.frames --trace two.trace"), Succeeds());
  EXPECT_EQ(scratch.Read("chip.expect"), chip() == "ms6469"
                                             ? "1 2 - 11\n1 3 b 13\n"
                                             : "1 2 - 41\n1 3 b 43\n");
  EXPECT_THAT(scratch.Read("two.trace"),
              AllOf(HasSubstr("# begin\n"), HasSubstr("# frame 1\n"),
                    HasSubstr("# end\n")));
}

TEST_P(CommandOnEachChip, TestsItselfWithoutAStore) {
  EXPECT_THAT(Run("selftest"), Prints(" 0 broken"));
  EXPECT_THAT(scratch.Read("chip.expect"), Not(HasSubstr("glyph")));
  EXPECT_THAT(Osdkit("selftest --device sim:" + chip()),
              AllOf(Prints(" 0 broken"), Prints("a model, not a chip")));
}

INSTANTIATE_TEST_SUITE_P(Every, CommandOnEachChip,
                         testing::Values("at7456e", "dp7456", "max7456",
                                         "ms6469"));

TEST_F(Command, DumpsAndInstallsAFontOverSpidev) {
  ASSERT_THAT(OnSpidev("dp7456", "font dump factory.bin"), Succeeds());
  ASSERT_EQ(scratch.Read("factory.bin").size(), 256U * 54);
  EXPECT_TRUE(scratch.Read("factory.bin") == scratch.Read("chip.font"));

  // Each glyph moves one place down.
  scratch.Run("{ tail -c +55 factory.bin; head -c 54 factory.bin; } >new.bin");
  ASSERT_THAT(OnSpidev("dp7456", "font install new.bin"), Succeeds());
  EXPECT_TRUE(scratch.Read("chip.font") == scratch.Read("new.bin"));
  ASSERT_THAT(OnSpidev("at7456e", "font install new.bin"), Succeeds());
  EXPECT_TRUE(scratch.Read("chip.font").starts_with(scratch.Read("new.bin")));
}

TEST_F(Command, ATraceFromSpidevPassesTheCheck) {
  ASSERT_THAT(OnSpidev("at7456e", "print --at 1,1 AB --trace bus.trace"),
              Succeeds());
  EXPECT_THAT(Osdkit("check bus.trace --chip at7456e --strict --dump dump"),
              Succeeds());
  EXPECT_EQ(scratch.Read("dump"), "1 1 - 0B 0C\n");
}

TEST_F(Command, ARecordedVcdPassesTheCheck) {
  sim::Board board("dp7456");
  std::ofstream file(scratch.Path("bus.vcd"));
  RecordingBus bus(board.bus(), board.clock(), file, {RecordingFormat::kVcd});
  const auto osd = MakeDevice("dp7456", bus, board.clock());
  ASSERT_TRUE(osd->Init().ok());
  osd->Print({1, 1}, "AB");
  ASSERT_TRUE(osd->Flush().ok() && file.flush());
  EXPECT_THAT(Osdkit("check bus.vcd --chip dp7456 --strict --dump dump"),
              Succeeds());
  EXPECT_EQ(scratch.Read("dump"), "1 1 - 0B 0C\n");
}

TEST_F(Command, UsesResetAndVsyncLines) {
  const std::string chip = std::string(" ") + kGpioPath;
  const std::string reset = " --reset-gpio" + chip + ":25";
  ASSERT_THAT(OnSpidev("at7456e",
                       "print --at 0,0 HI --vsync-gpio" + chip + ":24" + reset),
              Succeeds());
  EXPECT_THAT(scratch.Read("chip.screen"), testing::StartsWith("HI\n"));
  EXPECT_THAT(OnSpidev("at7456e", "selftest" + reset),
              Prints("ok     a reset by pin"));
  EXPECT_THAT(OnSpidev("at7456e", "probe --reset-gpio" + chip + ":8"),
              ExitsWith(2, "in use by \"spi0 CS0\""));
}

TEST_F(Command, ProbeNamesTheChipAndItsVideo) {
  EXPECT_THAT(OnSpidev("at7456e", "probe"),
              Prints("chip:   at7456e (512 glyphs)\nvideo:  PAL\n"));
  EXPECT_THAT(Osdkit("probe --device sim:dp7456"), Prints("dp7456 or max7456"));
}

TEST_F(Command, AMissingOrWrongChipIsAFault) {
  EXPECT_THAT(OnSpidev("none", "probe"), ExitsWith(1, "no chip answers"));
  EXPECT_THAT(OnSpidev("none", "selftest"), ExitsWith(1, "no chip answers"));
  EXPECT_THAT(OnSpidev("dp7456", "probe --chip at7456e"),
              ExitsWith(1, "not the AT7456E"));
}

TEST_F(Command, ADeviceThatWillNotOpenIsABadArgument) {
  EXPECT_THAT(OnSpidev("none", "probe", "/osdkit-fake/spidev1.0"),
              ExitsWith(2, "ls /dev/spidev*"));
  EXPECT_THAT(OnSpidev("none", "probe", kForbiddenPath),
              ExitsWith(2, "permission denied"));
}

TEST_F(Command, AJobThatTheChipCannotDoIsABadArgument) {
  EXPECT_THAT(Osdkit("probe --device sim:ms6469"),
              ExitsWith(2, "cannot be read"));
  EXPECT_THAT(Osdkit("selftest --device sim:ms6469 --store"),
              ExitsWith(2, "ROM"));
  EXPECT_THAT(Osdkit("selftest --device sim:dp7456 --no-miso"),
              ExitsWith(2, "MISO"));
  EXPECT_THAT(Osdkit("selftest --device sim:at7456e --power-cycle"),
              ExitsWith(2, "--store"));
}

TEST_F(Command, SelfTestPutsBackWhatItStores) {
  ASSERT_THAT(OnSpidev("at7456e", "probe"), Succeeds());
  const std::string font = scratch.Read("chip.font");
  EXPECT_THAT(OnSpidev("at7456e", "selftest --store --power-cycle"),
              Prints("the power was not cycled"));
  EXPECT_THAT(scratch.Read("chip.expect"), HasSubstr("glyph"));
  EXPECT_TRUE(scratch.Read("chip.font") == font);
  EXPECT_THAT(Osdkit("selftest --device sim:at7456e --store --power-cycle"),
              Prints("0 broken, 0 open"));
}

TEST_F(Command, SelfTestFailsOnAChipThatBreaksAnAssumption) {
  const Outcome outcome = OnSpidev("forgetful", "selftest");
  EXPECT_THAT(outcome, ExitsWith(1, "found a fault"));
  EXPECT_THAT(outcome.out, HasSubstr("BROKEN DMAH and DMM keep their values"));
}

TEST_F(Command, SelfTestLeavesTheCardOnAnMs6469) {
  EXPECT_THAT(OnSpidev("ms6469", "selftest --chip ms6469"),
              Prints("ROM page 4"));
  EXPECT_THAT(scratch.Read("chip.screen"), HasSubstr("TEST CARD"));
}

}  // namespace
}  // namespace osdkit::test
