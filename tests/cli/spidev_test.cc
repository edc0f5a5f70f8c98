// The osdkit binary, unmodified, on the models and on the preloaded fake
// kernel.

#include <algorithm>
#include <fstream>
#include <string>

#include "command_fixture.h"
#include "fake_kernel/paths.h"
#include "make_device.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/board.h"

namespace osdkit::cli {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

using Outcome = test::Scratch::Outcome;

MATCHER_P(Prints, words, "") {
  *result_listener << "exit " << arg.exit_status << "\n" << arg.out << arg.err;
  return arg.exit_status == 0 && testing::Value(arg.out, HasSubstr(words));
}

MATCHER_P2(ExitsWith, exit_status, words, "") {
  *result_listener << "exit " << arg.exit_status << "\n" << arg.out << arg.err;
  return arg.exit_status == exit_status &&
         testing::Value(arg.err, HasSubstr(words));
}

auto ExitsWell() { return Prints(""); }

class Command : public CommandTest {
 protected:
  // With `chip` behind the fake kernel's spidev device.
  Outcome OnSpidev(const std::string& chip, const std::string& arguments,
                   const std::string& path = test::kSpidevPath) const {
    // AddressSanitizer would object to a library that is loaded before its own,
    // and to that library's copies of osdkit's constants.
    Outcome outcome = folder_.Run(
        "ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0:"
        "detect_odr_violation=0 LD_LIBRARY_PATH='" OSDKIT_PRELOAD_FOLDER
        "':$LD_LIBRARY_PATH LD_PRELOAD=" OSDKIT_PRELOAD " OSDKIT_FAKE_CHIP=" +
        chip + " '" OSDKIT_COMMAND "' " + arguments + " --device " + path);
    EXPECT_EQ(folder_.Read("chip.complaints"), "") << arguments;
    return outcome;
  }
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
  ASSERT_THAT(Run("print --at 2,3 'ALT 120'"), ExitsWell());
  EXPECT_THAT(folder_.Read("chip.screen"), HasSubstr("\n\n   ALT 120\n"));
}

TEST_P(CommandOnEachChip, RunsTheDemo) {
  ASSERT_THAT(Run("demo"), ExitsWell());
  const std::string screen = folder_.Read("chip.screen");
  EXPECT_GT(std::count_if(screen.begin(), screen.end(),
                          [](char letter) { return letter > ' '; }),
            30);
}

TEST_P(CommandOnEachChip, PlaysAWorkload) {
  folder_.Run("printf 'frame\\n1 2 - 41 42\\nframe\\n1 3 b 43\\n' >two.frames");
  ASSERT_THAT(Run("play two.frames --trace two.trace"), ExitsWell());
  EXPECT_EQ(folder_.Read("chip.expect"), chip() == "ms6469"
                                             ? "1 2 - 11\n1 3 b 13\n"
                                             : "1 2 - 41\n1 3 b 43\n");
  EXPECT_THAT(folder_.Read("two.trace"),
              AllOf(HasSubstr("# begin\n"), HasSubstr("# frame 1\n"),
                    HasSubstr("# end\n")));
}

TEST_P(CommandOnEachChip, TestsItselfWithoutAStore) {
  EXPECT_THAT(Run("selftest"), Prints(" 0 broken"));
  EXPECT_THAT(folder_.Read("chip.expect"), Not(HasSubstr("glyph")));
  EXPECT_THAT(Osdkit("selftest --device sim:" + chip()),
              AllOf(Prints(" 0 broken"), Prints("a model, not a chip")));
}

INSTANTIATE_TEST_SUITE_P(Every, CommandOnEachChip,
                         testing::Values("at7456e", "dp7456", "max7456",
                                         "ms6469"));

TEST_F(Command, DumpsAndInstallsAFontOverSpidev) {
  ASSERT_THAT(OnSpidev("dp7456", "font dump factory.bin"), ExitsWell());
  ASSERT_EQ(folder_.Read("factory.bin").size(), 256U * 54);
  EXPECT_TRUE(folder_.Read("factory.bin") == folder_.Read("chip.font"));

  // Each glyph moves one place down.
  folder_.Run("{ tail -c +55 factory.bin; head -c 54 factory.bin; } >new.bin");
  ASSERT_THAT(OnSpidev("dp7456", "font install new.bin"), ExitsWell());
  EXPECT_TRUE(folder_.Read("chip.font") == folder_.Read("new.bin"));
  ASSERT_THAT(OnSpidev("at7456e", "font install new.bin"), ExitsWell());
  EXPECT_TRUE(folder_.Read("chip.font").starts_with(folder_.Read("new.bin")));
}

TEST_F(Command, ATraceFromSpidevPassesTheCheck) {
  ASSERT_THAT(OnSpidev("at7456e", "print --at 1,1 AB --trace bus.trace"),
              ExitsWell());
  EXPECT_THAT(Osdkit("check bus.trace --chip at7456e --strict --dump dump"),
              ExitsWell());
  EXPECT_EQ(folder_.Read("dump"), "1 1 - 0B 0C\n");
}

TEST_F(Command, ARecordedVcdPassesTheCheck) {
  sim::Board board("dp7456");
  std::ofstream file(folder_.Path("bus.vcd"));
  RecordingBus bus(board.bus(), board.clock(), file, {RecordingFormat::kVcd});
  const auto osd = test::MakeDevice("dp7456", bus, board.clock());
  ASSERT_TRUE(osd->Init().ok());
  osd->Print({1, 1}, "AB");
  ASSERT_TRUE(osd->Flush().ok() && file.flush());
  EXPECT_THAT(Osdkit("check bus.vcd --chip dp7456 --strict --dump dump"),
              ExitsWell());
  EXPECT_EQ(folder_.Read("dump"), "1 1 - 0B 0C\n");
}

TEST_F(Command, UsesResetAndVsyncLines) {
  const std::string chip = std::string(" ") + test::kGpioPath;
  const std::string reset = " --reset-gpio" + chip + ":25";
  ASSERT_THAT(OnSpidev("at7456e",
                       "print --at 0,0 HI --vsync-gpio" + chip + ":24" + reset),
              ExitsWell());
  EXPECT_THAT(folder_.Read("chip.screen"), testing::StartsWith("HI\n"));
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
  EXPECT_THAT(OnSpidev("none", "probe", test::kForbiddenPath),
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
  ASSERT_THAT(OnSpidev("at7456e", "probe"), ExitsWell());
  const std::string font = folder_.Read("chip.font");
  EXPECT_THAT(OnSpidev("at7456e", "selftest --store --power-cycle"),
              Prints("the power was not cycled"));
  EXPECT_THAT(folder_.Read("chip.expect"), HasSubstr("glyph"));
  EXPECT_TRUE(folder_.Read("chip.font") == font);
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
  EXPECT_THAT(folder_.Read("chip.screen"), HasSubstr("TEST CARD"));
}

}  // namespace
}  // namespace osdkit::cli
