// The faults and quirks that the models can be given.

#include <set>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/text_files.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""us;

TEST(Faults, WithoutPowerMisoFloatsAndNothingIsBroken) {
  Host host("at7456e");
  host->PowerOff(Level::kHigh);
  EXPECT_EQ(host.Read("81"), 0xFF);
  host->PowerOff(Level::kLow);
  EXPECT_EQ(host.Read("81"), 0x00);
  host->PowerOn();
  host.Send("01 00");
  EXPECT_EQ(host.Read("A0") & 0x40, 0x40);
  host.Wait(39ms);
  EXPECT_EQ(host.Read("81"), 0x47);
  EXPECT_EQ(host.Broken(), "");
}

TEST(Faults, ABrownoutLosesAllButNvmAndIsDeafFor50Ms) {
  Host host("at7456e");
  const Registers defaults = host->settings();
  const std::vector<GlyphBitmap> font(host->glyphs().begin(),
                                      host->glyphs().end());
  host.Send("01 00 00 48 04 01 07 41");
  host->Brownout();
  host.Wait(50ms - 1us);
  host.Send("01 00 01 00");
  EXPECT_EQ(host->settings(), defaults) << "it woke in mid-select";
  EXPECT_EQ(ToExpect(*host), "");
  EXPECT_EQ(host.Read("81"), 0x47);
  for (int code = 0; code < 512; ++code) {
    EXPECT_EQ(host->glyphs()[code] == font[code], code < 480) << code;
  }
  EXPECT_EQ(host.Broken(), "");
}

TEST(Faults, Glyph479CanBeVolatileToo) {
  Host host("at7456e", {.quirks = {.glyph_479_is_volatile = true}});
  const GlyphBitmap before = host->glyphs()[478];
  host.Send("09 DF" + FillShadow("AA", 1) + "08 A0 +5000000");
  EXPECT_EQ(host->glyphs()[479], Filled(0xAA));
  host->Brownout();
  EXPECT_NE(host->glyphs()[479], Filled(0xAA));
  EXPECT_EQ(host->glyphs()[478], before);
}

TEST(Faults, APowerCutSpoilsTheGlyphBeingStored) {
  Host host("dp7456");
  host.Send("09 41" + FillShadow("AA") + "08 A0 +1000000");
  host->Brownout();
  EXPECT_NE(host->glyphs()[0x41], Filled(0xAA));
}

TEST(Faults, ALostStoreTakesItsTimeAndChangesNothing) {
  Host host("dp7456");
  host->LoseStores(1);
  host.Send("09 41" + FillShadow("AA") + "08 A0");
  EXPECT_EQ(host.Read("A0") & 0x20, 0x20);
  EXPECT_NE(host->glyphs()[0x41], Filled(0xAA));
  host.Send("+5000000 08 A0");
  EXPECT_EQ(host->glyphs()[0x41], Filled(0xAA));
  EXPECT_EQ(host->stores(Glyph{0x41}), 2);
}

TEST(Faults, AStoreCanLastUntilTheNextReset) {
  Host host("dp7456", {.quirks = {.store_never_ends = true}});
  host.Send("08 A0 +60000000000");
  EXPECT_EQ(host.Read("A0") & 0x20, 0x20);
  host->Brownout(0ms);
  EXPECT_EQ(host.Read("A0") & 0x20, 0x00);
}

TEST(Faults, ScrambleGivesEveryCellAWrongGlyphAndSparesTheRegisters) {
  for (const std::string_view chip : ModelNames()) {
    Host host(chip);
    const Registers settings = host->settings();
    host->Scramble(1);
    const Screen before = host->memory();
    host->Scramble(1);
    const Screen after = host->memory();
    for (std::size_t i = 0; i < after.cells.size(); ++i) {
      ASSERT_NE(after.cells[i].glyph, before.cells[i].glyph) << chip << i;
      ASSERT_FALSE(host->IsBlank(after.cells[i])) << chip << i;
    }
    EXPECT_EQ(host->settings(), settings);
  }
}

TEST(Faults, ConsecutiveNumbersFlipEveryBitOfEveryCell) {
  const auto flip_all = [](const char* chip, std::uint32_t bits) {
    Host host(chip);
    const auto cells = static_cast<std::uint32_t>(host->memory().cells.size());
    for (std::uint32_t i = 0; i < cells * bits; ++i) host->FlipCellBit(i);
    return host->memory().cells;
  };
  constexpr Style kAll = {true, true, true};
  EXPECT_THAT(flip_all("at7456e", 12), testing::Each(Cell{Glyph{0x1FF}, kAll}));
  EXPECT_THAT(flip_all("dp7456", 11), testing::Each(Cell{Glyph{0xFF}, kAll}));
  EXPECT_THAT(flip_all("ms6469", 8),
              testing::Each(Cell{Glyph{0x01}, {.blink = true}}));
}

TEST(Faults, RegisterFlipsReachEverySetting) {
  for (const std::string_view chip : ModelNames()) {
    Host host(chip);
    const Registers before = host->settings();
    std::set<std::string> hit = {"MODE"};
    for (std::uint32_t number = 0; number < 200; ++number) {
      host->FlipRegisterBit(number);
      for (const auto& [name, value] : host->settings()) {
        if (value != before.at(name)) hit.insert(name);
      }
      host->FlipRegisterBit(number);
    }
    for (const auto& [name, value] : before)
      EXPECT_TRUE(hit.count(name)) << name;
    EXPECT_EQ(host->settings(), before);
  }
}

TEST(Quirks, AChipThatForgetsFailsOnlySkippedWrites) {
  constexpr char kPlain[] =
      "05 01 06 00 04 11 07 41 07 FF 04 10 05 01 06 02 07 42";
  constexpr char kLean[] = "05 01 06 00 04 11 07 41 07 FF 06 02 07 42";
  const auto screen = [](Quirks quirks, const char* script) {
    Host host("at7456e", {.quirks = quirks});
    host.Send(script);
    return ToExpect(*host);
  };
  const std::string right = "8 16 b 41\n8 18 b 42\n";
  EXPECT_EQ(screen({}, kLean), right);
  EXPECT_EQ(screen({.forgets_address_high = true}, kPlain), right);
  EXPECT_EQ(screen({.forgets_mode_after_run = true}, kPlain), right);
  EXPECT_EQ(screen({.forgets_address_high = true}, kLean),
            "0 2 b 42\n8 16 b 41\n");
  EXPECT_EQ(screen({.forgets_mode_after_run = true}, kLean),
            "8 16 b 41\n8 18 - 42\n");
}

TEST(Quirks, ChangeWhatA7456Answers) {
  const struct {
    Quirks quirks;
    const char* script;
    int mask;
    int answer;
  } cases[] = {
      {{.dmm_reads_busy = true}, "04 40 84 FF", 0xFF, 0x06},
      {{.dmm_reads_idle = true}, "04 04 84 FF", 0x04, 0x00},
      {{.ignores_clear = true}, "04 40 07 41 04 44 +50000 B0 FF", 0xFF, 0x41},
      {{.stat_reads_resetting = true}, "A0 FF", 0x40, 0x40},
      {{.stat_reads_busy = true}, "A0 FF", 0x20, 0x20},
      {{.stat_reads_idle = true}, "08 A0 A0 FF", 0x20, 0x00},
      {{.stat_lacks_sync_pulses = true}, "+7350000 A0 FF", 0x10, 0x10},
      {{.dmdo_reads_zero = true}, "04 40 07 41 B0 FF", 0xFF, 0x00},
      {{.cmal_reads_zero = true}, "0A 15 8A FF", 0xFF, 0x00},
      {{.keeps_unused_page_bit = true}, "0A 40 8A FF", 0xFF, 0x40},
      {{.trim_reads_unsteady = true}, "EC FF EC FF", 0x0F, 0x0B},
      {{.slow_reset = true}, "04 04 +700000 84 FF", 0x04, 0x04},
      {{.slow_character_memory = true}, "08 50 +150000 A0 FF", 0x20, 0x20},
  };
  for (const auto& [quirks, script, mask, answer] : cases) {
    EXPECT_EQ(Host("dp7456", {.quirks = quirks}).Send(script).back() & mask,
              answer)
        << script;
    EXPECT_NE(Host("dp7456").Send(script).back() & mask, answer) << script;
  }
}

TEST(ResetPin, OfAMax7456MustStayLowFor50Ms) {
  for (const int millis : {49, 50}) {
    Host host("max7456");
    host->SetResetPin(Level::kLow);
    host.Wait(std::chrono::milliseconds(millis));
    host->SetResetPin(Level::kHigh);
    EXPECT_EQ(host.Broken(), millis < 50 ? "error reset-pulse-too-short" : "");
  }
}

}  // namespace
}  // namespace osdkit::sim
