// The optional parts: each is there, and works, exactly as capabilities() says.

#include <array>

#include "conformance/support.h"
#include "osdkit/install.h"

namespace osdkit::internal::kit {
namespace {

// Unlike each other, and unlike any chip's own glyphs.
std::array<GlyphBitmap, 3> ThreeGlyphs() {
  std::array<GlyphBitmap, 3> glyphs = {};
  for (int index = 0; index < std::ssize(glyphs); ++index) {
    glyphs[index] = kTransparentGlyph;
    SetPixel(glyphs[index], index, 0, Pixel::kWhite);
    SetPixel(glyphs[index], kGlyphWidth - 1, kGlyphHeight - 1, Pixel::kBlack);
  }
  return glyphs;
}

bool IsPresent(const void* facet, Feature feature, const TestDevice& osd) {
  EXPECT_EQ(facet != nullptr, osd.capabilities().Has(feature)) << feature;
  return facet != nullptr;
}

void InstallsGlyphsOrSaysThatTheFontIsRom(TestDevice& osd) {
  const auto glyphs = ThreeGlyphs();
  const Font font(glyphs, static_cast<Glyph>(osd.capabilities().glyphs - 3));
  const bool verify = osd.capabilities().Has(Feature::kReadBack);
  osd.Print({0, 0}, "KEPT");
  ASSERT_EQ(osd.Flush(), kOk);
  ASSERT_EQ(
      InstallFont(osd, font, {.verify = verify, .restore_volatile = false}),
      osd.glyph_memory() != nullptr ? kOk : Cause::kFontIsRom);
  EXPECT_THAT(osd, ShowsScreen("KEPT"));
  if (osd.glyph_memory() == nullptr) return;
  EXPECT_EQ(osd.glyph_memory()->progress().different, 3);
  if (!verify) return;

  std::array<GlyphBitmap, 3> read = {};
  ASSERT_EQ(ReadGlyphs(osd, font.first(), absl::MakeSpan(read)), kOk);
  EXPECT_EQ(read, glyphs);
  int different = -1;
  ASSERT_EQ(CompareFont(osd, font, different), kOk);
  EXPECT_EQ(different, 0);
}

void RefusesAFontThatDoesNotFit(TestDevice& osd) {
  GlyphMemory* memory = osd.glyph_memory();
  if (!IsPresent(memory, Feature::kGlyphMemory, osd)) return;
  const auto glyphs = ThreeGlyphs();
  const Font font(glyphs, static_cast<Glyph>(osd.capabilities().glyphs - 2));
  const InstallOptions blind = {.verify = false, .restore_volatile = false};
  EXPECT_EQ(memory->BeginInstall(font, blind), Cause::kFontTooLarge);
  EXPECT_FALSE(memory->progress().running);

  InstallOptions cut = blind;
  cut.truncate = true;
  ASSERT_EQ(memory->BeginInstall(font, cut), kOk);
  EXPECT_EQ(memory->BeginInstall(font, cut), Cause::kBusy);
  ASSERT_EQ(StepUntilDone(osd, kRoomyBudget).status, kOk);
  EXPECT_FALSE(memory->progress().running);
  EXPECT_EQ(memory->progress().done, 2);
  EXPECT_TRUE(osd.rig().display_on());
}

void FollowsTheVideoInput(TestDevice& osd) {
  VideoInput* input = osd.video_input();
  if (!IsPresent(input, Feature::kVideoDetection, osd)) return;
  const Capabilities& chip = osd.capabilities();
  const VideoStandard first = input->status().output;
  EXPECT_EQ(input->status().input, first);
  EXPECT_EQ(osd.grid(), chip.GridFor(first));
  osd.Print({0, 0}, "KEPT");

  osd.SetVideo(std::nullopt);
  osd.RunFor(kDeadline);
  EXPECT_EQ(input->status(), VideoStatus{.output = first});
  EXPECT_EQ(osd.TakeEvents(), Events{.video_lost = true});

  const VideoStandard second =
      first == VideoStandard::kPal ? VideoStandard::kNtsc : VideoStandard::kPal;
  osd.SetVideo(second);
  osd.RunFor(kDeadline);
  EXPECT_EQ(input->status(), (VideoStatus{second, second}));
  EXPECT_EQ(osd.TakeEvents(),
            (Events{.video_found = true,
                    .grid_changed = chip.pal_grid != chip.ntsc_grid}));
  EXPECT_EQ(osd.TakeEvents(), Events());
  EXPECT_EQ(osd.grid(), chip.GridFor(second));
  EXPECT_EQ(osd.rig().visible_grid(), osd.grid());
  EXPECT_THAT(osd, ShowsScreen("KEPT"));
}

void SetsTheBrightnessOfOneRow(TestDevice& osd) {
  RowBrightness* rows = osd.row_brightness();
  if (!IsPresent(rows, Feature::kRowBrightness, osd)) return;
  const std::optional<RowLevels> usual = rows->Get(0);
  ASSERT_EQ(rows->Set(1, {.black = {20}, .white = {80}}), kOk);
  const std::optional<RowLevels> dim = rows->Get(1);
  EXPECT_NE(dim, usual);
  EXPECT_EQ(rows->Get(0), usual);

  const int past_last = osd.capabilities().pal_grid.rows;
  EXPECT_EQ(rows->Set(1, {.white = {1'000}}), Cause::kOutOfRange);
  EXPECT_EQ(rows->Set(past_last, {}), Cause::kOffGrid);
  EXPECT_EQ(rows->Set(-1, {}), Cause::kOffGrid);
  EXPECT_EQ(rows->Get(past_last), std::nullopt);
  ASSERT_EQ(osd.Init(), kOk);
  EXPECT_EQ(rows->Get(1), dim);
}

void ShrinksTheGridForADoubleRow(TestDevice& osd) {
  RowSizes* rows = osd.row_sizes();
  if (!IsPresent(rows, Feature::kRowSize, osd)) return;
  const Grid whole = osd.grid();
  EXPECT_EQ(rows->Set(-1, RowSize::kDouble), Cause::kOffGrid);
  ASSERT_EQ(rows->Set(1, RowSize::kDouble), kOk);
  EXPECT_EQ(rows->Get(1), RowSize::kDouble);
  EXPECT_EQ(rows->Get(0), RowSize::kNormal);
  EXPECT_EQ(osd.grid(), (Grid{whole.rows - 1, whole.cols, 1U << 1}));
  EXPECT_TRUE(osd.TakeEvents().grid_changed);

  const Screen expected = FillWithDigits(osd, 0);
  EXPECT_EQ(osd.Print({1, whole.cols / 2}, "A").status, Cause::kOffGrid);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_TRUE(ShowsExactly(osd, expected));
  ASSERT_EQ(osd.Init(), kOk);
  EXPECT_TRUE(ShowsExactly(osd, expected));

  ASSERT_EQ(rows->Set(1, RowSize::kNormal), kOk);
  ASSERT_EQ(osd.Flush(), kOk);
  EXPECT_EQ(osd.rig().visible_grid(), whole);
}

void ReadsTheScreenBackAndErasesIt(TestDevice& osd) {
  DisplayMemory* memory = osd.display_memory();
  if (!IsPresent(memory, Feature::kDisplayMemory, osd)) return;
  const Capabilities& chip = osd.capabilities();
  const Cell sent = {static_cast<Glyph>(chip.glyphs - chip.reserved_glyphs - 1),
                     Supported({.blink = true, .invert = true}, chip)};
  osd.Put({1, 0}, sent.glyph, sent.style);
  ASSERT_EQ(osd.Flush(), kOk);

  std::array<Cell, 2> cells = {};
  const bool can_read = chip.Has(Feature::kReadBack);
  ASSERT_EQ(memory->Read({0, chip.pal_grid.cols - 1}, absl::MakeSpan(cells)),
            can_read ? kOk : Cause::kCannotRead);
  if (can_read) {
    EXPECT_EQ(cells, (std::array{Cell{osd.charset().blank()}, sent}));
  }
  EXPECT_EQ(
      memory->Read(PositionsOf(chip.pal_grid).back(), absl::MakeSpan(cells)),
      Cause::kOffGrid);

  for (const EraseTime time : {EraseTime::kNow, EraseTime::kAtVsync}) {
    ASSERT_EQ(memory->Erase(time), kOk);
    EXPECT_THAT(osd, IsBlank());
    osd.Print({0, 0}, "AGAIN");
    ASSERT_EQ(osd.Flush(), kOk);
    EXPECT_THAT(osd, ShowsScreen("AGAIN"));
  }
}

}  // namespace

std::vector<Check> FacetChecks() {
  return {
      OSDKIT_CHECK(InstallsGlyphsOrSaysThatTheFontIsRom),
      OSDKIT_CHECK(RefusesAFontThatDoesNotFit),
      OSDKIT_CHECK(FollowsTheVideoInput),
      OSDKIT_CHECK(SetsTheBrightnessOfOneRow),
      OSDKIT_CHECK(ShrinksTheGridForADoubleRow),
      OSDKIT_CHECK(ReadsTheScreenBackAndErasesIt),
  };
}

}  // namespace osdkit::internal::kit
