#include <string>

#include "command_fixture.h"

namespace osdkit::cli {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class Show : public CommandTest {
 protected:
  // `script` calls the command `osdkit`.
  test::Scratch::Outcome Shell(const std::string& script) {
    return folder_.Run("osdkit='" OSDKIT_COMMAND "'; " + script);
  }
};

TEST_F(Show, LeavesTheLastScreenOnEveryChip) {
  Write("screens", "FIRST\fALT 125\n\x1B[5mLAND\f");
  for (const std::string chip : {"at7456e", "dp7456", "ms6469", "max7456"}) {
    EXPECT_THAT(
        Succeeds("show <screens --trace t --png p --device sim:" + chip),
        ContainsRegex("\\|ALT 125 +\\|\n\\|LAND +\\|"));
    EXPECT_THAT(Succeeds("check t --dump - --chip " + chip),
                HasSubstr("\n1 0 b "));
    EXPECT_THAT(folder_.Read("p"), HasSubstr("PNG"));
  }
}

TEST_F(Show, ReadsUtf16ByItsMark) {
  Write("screens", std::string("\xFF\xFEU\0P\0", 6));
  EXPECT_THAT(Succeeds("show screens --device sim:dp7456"), HasSubstr("|UP "));
}

TEST_F(Show, SkipsToTheNewestScreen) {
  std::string screens;
  for (int i = 0; i <= 20'000; ++i) screens += "\f" + std::to_string(i);
  Write("screens", screens + "1");
  EXPECT_THAT(Succeeds("show screens --device sim:ms6469 --trace t"),
              HasSubstr("|2"));
  EXPECT_THAT(folder_.Read("t"), Not(HasSubstr("# frame 1000\n")));
}

TEST_F(Show, WarnsOnceAndGoesOn) {
  const std::string screen = "\f\xFF 50%\n" + std::string(99, 'A') + "\nEND";
  Write("screens", screen + screen);
  const auto outcome = Osdkit("show screens --device sim:dp7456");
  EXPECT_EQ(outcome.exit_status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("|END "));
  EXPECT_THAT(outcome.err, testing::MatchesRegex("[^\n]*UTF-8[^\n]*\n"
                                                 "[^\n]*lacks[^\n]*\"%\"\n"
                                                 "[^\n]*cut off[^\n]*\n"));
}

TEST_F(Show, InstallsAFontAndUsesItsOrder) {
  Write("screens", "50% +x");
  ASSERT_EQ(Osdkit("font convert builtin font.mcm").exit_status, 0);
  for (const std::string font : {"builtin", "font.mcm"}) {
    EXPECT_THAT(Succeeds("show screens --device sim:dp7456 --font " + font),
                HasSubstr("|50% +x "));
  }
  ExpectRefusal("show --device sim:dp7456 --font font.mcm --no-miso",
                "--charset");
  ExpectRefusal("show --device sim:ms6469 --font builtin", "ROM");
  ExpectRefusal("show --device sim:dp7456 missing", "missing: cannot be read");
  ExpectRefusal("show --device sim:dp7456 .", "directory");
}

// The second writer would wait for ever if the first had ended the command.
TEST_F(Show, OutlastsTheWritersOfAFifoAndEndsWellOnASignal) {
  const auto outcome = Shell(R"(
      mkfifo fifo
      "$osdkit" show fifo --device sim:at7456e --trace t 2>warnings &
      printf 'AAAAAAAAAAAAAAAAAAAAAAAA\n1\377\f' >fifo
      until grep -q UTF-8 warnings; do sleep 0.05; done
      printf 'AAAAAAAAAAAAAAAAAAAAAAAA\n2€\f' | timeout 20 tee fifo >/dev/null
      until grep -q lacks warnings || ! kill -0 $!; do sleep 0.05; done
      kill $! && wait $!)");
  EXPECT_EQ(outcome.exit_status, 0) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("|2? "));
  // One cell changed, and the first select after the marker carries it.
  EXPECT_THAT(folder_.Read("t"),
              ContainsRegex("# frame 1\n[0-9]+( ..){2,14}\n"));
}

#ifdef __linux__
// Another program erases the chip behind its back, while its input is silent.
TEST_F(Show, HealsTheOverlayWithoutInput) {
  Write("script", R"(
      {
        printf 'HELLO\377\f'
        until grep -q UTF-8 warnings; do sleep 0.05; done
        sleep 0.2
        printf '\000\002' >/osdkit-fake/spi
        sleep 1
      } | "$1" show --device /osdkit-fake/spi 2>warnings)");
  const auto outcome = Shell(
      R"(: >warnings; "$osdkit" run --chip dp7456 --device /osdkit-fake/spi -- sh script "$osdkit")");
  EXPECT_THAT(outcome.out, HasSubstr("|HELLO? "));
}
#endif

}  // namespace
}  // namespace osdkit::cli
