// The 7456 models' registers, framings and memories.

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/text_files.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

using std::chrono_literals::operator""ms;
using testing::ElementsAre;
using testing::HasSubstr;

class Family7456 : public testing::TestWithParam<const char*> {
 protected:
  Host host_{GetParam()};
};

INSTANTIATE_TEST_SUITE_P(Sim, Family7456,
                         testing::Values("at7456e", "dp7456", "max7456"),
                         [](const auto& chip) { return chip.param; });

TEST_P(Family7456, RegistersStartAtTheDatasheetsDefaults) {
  EXPECT_EQ(host_.Read("80"), 0x00);
  EXPECT_EQ(host_.Read("81"), 0x47);
  EXPECT_EQ(host_.Read("82"), 0x20);
  EXPECT_EQ(host_.Read("83"), 0x10);
  EXPECT_EQ(host_.Read("8C"), 0x1B);
  EXPECT_EQ(host_.Read("9F"), 0x01);
  EXPECT_EQ(host_.Read("EC") & 0x10, 0x10);
}

TEST_P(Family7456, EveryFramingWritesTheSameText) {
  host_.Send("00 40");
  host_.Send("05 00 06 00 07 12 05 00 06 01 07 13");
  host_.Send("05 00 06 1E 04 01 / 12 / 13 / FF");
  host_.Send("05 00 06 3C 04 01 07 12 07 13 07 FF 04 00");
  host_.Send("04 01 05 00 06 5A 07 12 07 13 07 FF");
  EXPECT_EQ(host_->screen().Text(), "HI\nHI\nHI\nHI\n" + std::string(12, '\n'));
  EXPECT_FALSE(host_->in_run());
  EXPECT_EQ(host_.Broken(), "");
}

TEST_P(Family7456, ARunCarriesIntoTheHighAddressAndStopsAtTheEnd) {
  host_.Send("05 00 06 FF 04 11 07 41 07 42 07 FF");
  EXPECT_EQ(ToExpect(*host_), "8 15 b 41 42\n");
  host_.Send("05 01 06 DF 04 01 07 43 07 44 07 FF");
  EXPECT_EQ(ToExpect(*host_), "8 15 b 41 42\n15 29 - 43\n");
  EXPECT_EQ(host_.Broken(), "warning address-off-screen");
}

TEST_P(Family7456, GlyphFfNeedsADirectWrite) {
  host_.Send("04 01 07 FF");
  EXPECT_EQ(host_.CodeAt(0, 0), 0x00);
  host_.Send("07 FF");
  EXPECT_EQ(host_.CodeAt(0, 0), 0xFF);
}

TEST_P(Family7456, AnAccessCutShortIsHarmless) {
  const Registers before = host_->settings();
  host_.Send("FF / 01 / 02 20 03");
  EXPECT_EQ(host_->settings(), before);
  EXPECT_EQ(host_.Broken(), "");
}

TEST_P(Family7456, BareBytesUnderOneSelectDoNotWork) {
  host_.Send("04 01 01 02 48 49");
  EXPECT_EQ(ToExpect(*host_), "");
  EXPECT_EQ(host_.Register("VM1"), 0x47);
  EXPECT_EQ(host_.Broken(), "error unframed-run");
}

TEST_P(Family7456, ASplitPairedRunIsDroppedOnlyByAStrictModel) {
  Host forgiving(GetParam(), kForgiving);
  for (Host* host : {&host_, &forgiving}) {
    host->Send("04 01 07 41 / 07 42 07 43");
    EXPECT_EQ(host->Broken(), "error split-run");
  }
  EXPECT_EQ(ToExpect(*host_), "0 0 - 41\n");
  EXPECT_EQ(ToExpect(*forgiving), "0 0 - 41 42 43\n");
}

TEST_P(Family7456, ReadsDoNotWorkInARun) {
  EXPECT_EQ(host_.Send("04 01 81 FF").back(), 0x00);
  EXPECT_EQ(host_.Broken(), "error read-in-run");
}

TEST_P(Family7456, ASixteenBitReadHasItsAttributesOnePlaceLower) {
  host_.Send("04 30 06 05 07 41");
  EXPECT_THAT(host_.Send("B0 FF FF 81 FF"),
              ElementsAre(0, 0x41, 0x60, 0, 0x47));
  host_.Send("04 40");
  EXPECT_EQ(host_.Read("B7"), 0x41);
  host_.Send("05 02");
  EXPECT_EQ(host_.Read("B0"), 0xC0);
}

TEST_P(Family7456, EightBitModeWritesGlyphAndAttributesApart) {
  host_.Send("04 40 05 02 07 A0 05 00 07 41");
  host_.Send("05 02 06 01 04 41 07 40 07 40 07 FF");
  EXPECT_EQ(ToExpect(*host_), "0 0 ig 41\n0 1 b 00 00\n");
}

TEST_P(Family7456, StoresAndLoadsAGlyphThroughShadowRam) {
  host_.Send("09 C1" + FillShadow("A2") + "08 A0 +12000000");
  host_.Send("09 00 08 50 +30000 0A 35");
  EXPECT_EQ(host_.Read("C0"), 0x55);
  host_.Send("09 C1 08 5F +30000");
  EXPECT_EQ(host_.Read("C0"), 0xA2);
  EXPECT_EQ(host_->stores(Glyph{0xC1}), 1);
  EXPECT_EQ(host_->counters().nvm_stores, 1);
  EXPECT_THAT(ToExpect(*host_), testing::MatchesRegex("glyph C1 (A2){54}\n"));
  EXPECT_EQ(host_.Broken(), "");
}

TEST_P(Family7456, CharacterRegistersAreIgnoredWhileTheDisplayIsOn) {
  host_.Send("00 08 +10000 09 41 08 A0");
  EXPECT_EQ(host_.Register("CMAH"), 0);
  EXPECT_EQ(host_->counters().nvm_stores, 0);
  EXPECT_EQ(host_.Broken(), "error character-memory-with-display-on");
}

TEST_P(Family7456, ASoftwareResetKeepsOnlyTheBlackLevel) {
  const int trim = host_.Read("EC") & 0x0F;
  host_.Send("6C 0" + std::to_string(trim) + " 01 00 07 41 00 4A +100000");
  EXPECT_EQ(host_.Read("80"), 0x00);
  EXPECT_EQ(host_.Read("81"), 0x47);
  EXPECT_EQ(host_.Read("EC"), trim);
  EXPECT_EQ(ToExpect(*host_), "");
  EXPECT_EQ(host_.Broken(), "");
}

TEST_P(Family7456, WarnsOfABlindBlackLevelWriteAndOfAnUnknownRegister) {
  host_.Send("6C 00 0D 00");
  EXPECT_EQ(host_.Broken(),
            "warning black-level-not-read, warning unknown-register");
  EXPECT_FALSE(host_->HasErrors());
}

TEST_P(Family7456, StatFollowsTheVideoInput) {
  const auto video_bits = [&](Video video) {
    host_->SetVideo(video);
    return host_.Read("A0") & 0b111;
  };
  EXPECT_EQ(video_bits(Video::kPal), 0b001);
  EXPECT_EQ(video_bits(Video::kNtsc), 0b010);
  EXPECT_EQ(video_bits(Video::kUnflaggedNtsc), 0b000);
  EXPECT_EQ(video_bits(Video::kNone), 0b100);
}

TEST_P(Family7456, TheVisibleGridFollowsVm0) {
  EXPECT_EQ(host_->screen().grid, (Grid{13, 30}));
  host_.Send("00 40");
  EXPECT_EQ(host_->screen().grid, (Grid{16, 30}));
  EXPECT_THROW(host_->screen().At({0, 30}), std::out_of_range);
}

TEST(At7456e, OnlyItKeepsTheBitsThatAMax7456Ignores) {
  for (const std::string chip : {"at7456e", "dp7456", "max7456"}) {
    Host host(chip);
    host.Send("00 80 0A 40 04 40 05 02 07 10");
    const int kept = chip == "at7456e" ? 0xFF : 0x00;
    EXPECT_EQ(host.Read("80"), 0x80 & kept) << chip;
    EXPECT_EQ(host.Read("8A"), 0x40 & kept) << chip;
    EXPECT_EQ(host.Read("B0"), 0x10 & kept) << chip;
    host.Send("04 80");
    EXPECT_EQ(host->in_run(), kept != 0) << chip;
  }
}

TEST(At7456e, ASixteenBitWriteClearsThePageBit) {
  Host host("at7456e");
  host.Send("04 40 05 02 07 10 05 00 07 C2");
  EXPECT_EQ(host.CodeAt(0, 0), 0x1C2);
  host.Send("04 00 07 C2");
  EXPECT_EQ(host.CodeAt(0, 0), 0xC2);
}

TEST(At7456e, ARunCannotSetThePageBit) {
  Host host("at7456e");
  host.Send("05 02 04 41 07 50 07 FF");
  EXPECT_EQ(ToExpect(*host), "0 0 b 00\n");
  EXPECT_EQ(host.Broken(), "error page-bit-in-run");
}

TEST(At7456e, FastLoadTakesExactly54StrobedBytesEvenIfTheyAreFf) {
  Host host("at7456e");
  host.Send("09 E0 0A 40 04 80 /" + Repeated(" FF /", 53));
  EXPECT_TRUE(host->in_run());
  host.Send("FF");
  EXPECT_FALSE(host->in_run());
  EXPECT_EQ(host.Read("84"), 0x80);
  host.Send("08 A0");
  EXPECT_EQ(host.Read("84"), 0x00);
  EXPECT_EQ(host->glyphs()[480], Filled(0xFF));
  EXPECT_EQ(host->counters().sram_stores, 1);
  EXPECT_EQ(host->counters().nvm_stores, 0);
  host.Wait(4ms);
  EXPECT_EQ(host.Read("A0") & 0x20, 0x20) << "as busy as for NVM";
  EXPECT_EQ(host.Broken(), "");
}

TEST(At7456e, FastLoadLastsUntilItsStoreAndAllowsNoOtherWrite) {
  Host host("at7456e");
  host.Send("09 41 0A 00 04 80 /" + Repeated(" AA /", 54) + "09 42 08 A0");
  EXPECT_EQ(host.Broken(), "error write-in-glyph-load");
  EXPECT_EQ(host->glyphs()[0x41], Filled(0xAA));
  EXPECT_EQ(host->stores(Glyph{0x42}), 0);
}

TEST(At7456e, SyncInDecidesTheStatusOnceSelected) {
  Host host("at7456e", {.quirks = {.sync_in_is_open = true}});
  EXPECT_EQ(host.Read("A0") & 0b111, 0b001);
  host.Send("00 80");
  EXPECT_EQ(host.Read("A0") & 0b111, 0b100);
}

TEST(Models, TextReadsRightInAnyFontOrder) {
  Host factory("dp7456");
  Host ascii("dp7456", {.font = AsciiOrderFont()});
  factory.Send("04 01 07 19 07 2F 07 00 07 0A 07 4C 07 C0 07 FF");
  ascii.Send("04 01 07 4F 07 6B 07 20 07 30 07 40 07 C0 07 FF");
  EXPECT_EQ(factory->screen().RowText(0), "Ok 0@\uFFFD");
  EXPECT_EQ(ascii->screen().RowText(0), "Ok 0@\uFFFD");
  EXPECT_EQ(Recognize(Filled(0xFF)), U' ');
}

TEST(Models, AreMadeByNameOrRefusedWithTheCause) {
  for (const std::string_view name : ModelNames()) {
    EXPECT_EQ(MakeModel(name).value()->name(), name);
  }
  const auto refusal = [](const char* name, const ModelOptions& options) {
    return std::string(MakeModel(name, options).status().message());
  };
  const ModelOptions two_pages = {.font = std::vector<GlyphBitmap>(512)};
  EXPECT_THAT(refusal("z80", {}), HasSubstr("choose from at7456e"));
  EXPECT_THAT(refusal("dp7456", two_pages), HasSubstr("holds 256"));
  EXPECT_THAT(refusal("ms6469", two_pages), HasSubstr("ROM"));
  EXPECT_THAT(refusal("ms6469", {.oscillator = {}}), HasSubstr("4 to 8 MHz"));
}

}  // namespace
}  // namespace osdkit::sim
