// Each call of the C API is one of OsdDevice, with the same values.

#include <chrono>
#include <climits>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/font_guess.h"
#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/matchers.h"
#include "osdkit/mock/mock_osd_device.h"
#include "osdkit/widgets.h"
#include "osdkit_c.h"

namespace osdkit::mock {
namespace {

using ::testing::_;
using ::testing::FieldsAre;
using ::testing::Return;

// Whether two enumerations number these alike.
template <typename Enum>
constexpr bool Alike(std::initializer_list<std::pair<int, Enum>> pairs) {
  for (const auto& [c, cxx] : pairs) {
    if (c != static_cast<int>(cxx)) return false;
  }
  return true;
}

static_assert(Alike<Cause>({
    {OSDKIT_OK, Cause::kOk},
    {OSDKIT_NOT_INITIALIZED, Cause::kNotInitialized},
    {OSDKIT_INVALID_ARGUMENT, Cause::kInvalidArgument},
    {OSDKIT_OUT_OF_RANGE, Cause::kOutOfRange},
    {OSDKIT_OFF_GRID, Cause::kOffGrid},
    {OSDKIT_INVALID_UTF8, Cause::kInvalidUtf8},
    {OSDKIT_MISSING_CHARACTER, Cause::kMissingCharacter},
    {OSDKIT_NO_SUCH_GLYPH, Cause::kNoSuchGlyph},
    {OSDKIT_BUDGET_TOO_SMALL, Cause::kBudgetTooSmall},
    {OSDKIT_BUSY, Cause::kBusy},
    {OSDKIT_UNSUPPORTED, Cause::kUnsupported},
    {OSDKIT_UNSUPPORTED_ATTRIBUTE, Cause::kUnsupportedAttribute},
    {OSDKIT_CANNOT_READ, Cause::kCannotRead},
    {OSDKIT_FONT_IS_ROM, Cause::kFontIsRom},
    {OSDKIT_FONT_TOO_LARGE, Cause::kFontTooLarge},
    {OSDKIT_BUS_ERROR, Cause::kBusError},
    {OSDKIT_NO_CHIP, Cause::kNoChip},
    {OSDKIT_WRONG_CHIP, Cause::kWrongChip},
    {OSDKIT_TIMEOUT, Cause::kTimeout},
    {OSDKIT_SELF_TEST_FAILED, Cause::kSelfTestFailed},
    {OSDKIT_CLOCK_TOO_FAST, Cause::kClockTooFast},
    {OSDKIT_VERIFY_FAILED, Cause::kVerifyFailed},
    {OSDKIT_UNKNOWN_FONT, Cause::kUnknownFont},
    {OSDKIT_LAST_BLANK_GLYPH, Cause::kLastBlankGlyph},
    {OSDKIT_TOO_MANY_FONTS, Cause::kTooManyFonts},
}));
static_assert(Alike<ChipState>({
    {OSDKIT_STATE_UNINITIALIZED, ChipState::kUninitialized},
    {OSDKIT_STATE_STARTING, ChipState::kStarting},
    {OSDKIT_STATE_RUNNING, ChipState::kRunning},
    {OSDKIT_STATE_MISSING, ChipState::kMissing},
}));
static_assert(Alike<FontKind>({
    {OSDKIT_FONT_UNKNOWN, FontKind::kUnknown},
    {OSDKIT_FONT_FACTORY, FontKind::kFactory},
    {OSDKIT_FONT_BUILT_IN, FontKind::kBuiltIn},
    {OSDKIT_FONT_ASCII, FontKind::kAscii},
    {OSDKIT_FONT_UPPER_ASCII, FontKind::kUpperAscii},
    {OSDKIT_FONT_BUILT_IN_HUD, FontKind::kBuiltInHud},
}));
static_assert(Alike<Symbol>({
    {OSDKIT_SYMBOL_HOME, Symbol::kHome},
    {OSDKIT_SYMBOL_SATELLITE, Symbol::kSatellite},
    {OSDKIT_SYMBOL_WARNING, Symbol::kWarning},
    {OSDKIT_SYMBOL_CLOCK, Symbol::kClock},
    {OSDKIT_SYMBOL_THERMOMETER, Symbol::kThermometer},
    {OSDKIT_SYMBOL_RECORD, Symbol::kRecord},
    {OSDKIT_SYMBOL_CROSSHAIR, Symbol::kCrosshair},
    {OSDKIT_SYMBOL_ALTITUDE, Symbol::kAltitude},
    {OSDKIT_SYMBOL_SPEED, Symbol::kSpeed},
}));
static_assert(Alike<BlinkRate>({{OSDKIT_BLINK_FAST, BlinkRate::kFast},
                                {OSDKIT_BLINK_MEDIUM, BlinkRate::kMedium},
                                {OSDKIT_BLINK_SLOW, BlinkRate::kSlow}}));
static_assert(Alike<Background>({
    {OSDKIT_BACKGROUND_NONE, Background::kNone},
    {OSDKIT_BACKGROUND_GREY, Background::kGrey},
    {OSDKIT_BACKGROUND_OUTLINE, Background::kOutline},
    {OSDKIT_BACKGROUND_BLACK_CELLS, Background::kBlackCells},
    {OSDKIT_BACKGROUND_BLACK_SCREEN, Background::kBlackScreen},
}));
static_assert(Alike<StandardChoice>({
    {OSDKIT_STANDARD_AUTO, StandardChoice::kAuto},
    {OSDKIT_STANDARD_PAL, StandardChoice::kPal},
    {OSDKIT_STANDARD_NTSC, StandardChoice::kNtsc},
}));
static_assert(Alike<SyncSource>({
    {OSDKIT_SYNC_AUTO, SyncSource::kAuto},
    {OSDKIT_SYNC_VIDEO_INPUT, SyncSource::kVideoInput},
    {OSDKIT_SYNC_INTERNAL, SyncSource::kInternal},
    {OSDKIT_SYNC_IN_PIN, SyncSource::kSyncInPin},
}));

TEST(CCalls, KnowEveryCause) {
  EXPECT_EQ(Name(static_cast<Cause>(OSDKIT_TOO_MANY_FONTS + 1)), "Unknown");
}

OSDKIT_CHIP_TEST(CCalls, DrawAtEveryAnchor) {
  const std::pair<osdkit_anchor, Place> anchors[] = {
      {OSDKIT_TOP_LEFT, kTopLeft},
      {OSDKIT_TOP_CENTER, kTopCenter},
      {OSDKIT_TOP_RIGHT, kTopRight},
      {OSDKIT_MIDDLE_LEFT, kMiddleLeft},
      {OSDKIT_CENTER, kCenter},
      {OSDKIT_MIDDLE_RIGHT, kMiddleRight},
      {OSDKIT_BOTTOM_LEFT, kBottomLeft},
      {OSDKIT_BOTTOM_CENTER, kBottomCenter},
      {OSDKIT_BOTTOM_RIGHT, kBottomRight},
  };
  for (const auto& [anchor, place] : anchors) {
    const int down = place.vertical() == Vertical::kBottom ? -1 : 1;
    const int right = place.horizontal() == Horizontal::kRight ? -2 : 2;
    EXPECT_EQ(osdkit_clear(CHandle(osd)), OSDKIT_OK);
    EXPECT_EQ(osdkit_print(CHandle(osd), osdkit_anchored(anchor, down, right),
                           "12.6V\nGPS", OSDKIT_BLINK),
              OSDKIT_OK);
    EXPECT_EQ(osdkit_flush(CHandle(osd)), OSDKIT_OK);
    EXPECT_THAT(osd, ShowsTextAt(place.Down(down).Right(right), "12.6V\nGPS",
                                 Style{.blink = true}));
  }
  osdkit_clear(CHandle(osd));
  osdkit_flush(CHandle(osd));
  EXPECT_THAT(osd, IsBlank());
}

OSDKIT_CHIP_TEST(CCalls, TellTheGridAndTheVideo) {
  osdkit_grid grid;
  EXPECT_EQ(osdkit_get_grid(CHandle(osd), &grid), OSDKIT_OK);
  EXPECT_THAT(grid, FieldsAre(osd.grid().rows, osd.grid().cols));
  osdkit_video video = OSDKIT_VIDEO_NONE;
  if (osd.video_input() == nullptr) {
    EXPECT_EQ(osdkit_get_video(CHandle(osd), &video), OSDKIT_UNSUPPORTED);
    return;
  }
  EXPECT_EQ(osdkit_get_video(CHandle(osd), &video), OSDKIT_OK);
  EXPECT_EQ(video, grid.rows == 16 ? OSDKIT_VIDEO_PAL : OSDKIT_VIDEO_NTSC);
  osd.SetVideo(std::nullopt);
  osd.RunFor(std::chrono::seconds(1));
  EXPECT_EQ(osdkit_get_video(CHandle(osd), &video), OSDKIT_OK);
  EXPECT_EQ(video, OSDKIT_VIDEO_NONE);
}

TEST(CCalls, PassEveryStyleWithTextAndGlyphs) {
  MockOsdDevice osd;
  const osdkit_glyph codes[] = {0x41, 0x1FF};
  const Glyph glyphs[] = {Glyph{0x41}, Glyph{0x1FF}};
  for (osdkit_style bits = 0; bits < 8; ++bits) {
    const Style style = {(bits & OSDKIT_BLINK) != 0,
                         (bits & OSDKIT_INVERT) != 0,
                         (bits & OSDKIT_GREY_BACKGROUND) != 0};
    EXPECT_CALL(osd, Print(Place(2, 3), "AB", style));
    osdkit_print_n(CHandle(osd), osdkit_cell(2, 3), "ABC", 2, bits);
    EXPECT_CALL(osd, Put(Place(4, 5), glyphs, style))
        .WillOnce(Return(DrawResult{Cause::kNoSuchGlyph}));
    EXPECT_EQ(osdkit_put(CHandle(osd), osdkit_cell(4, 5), codes, 2, bits),
              OSDKIT_NO_SUCH_GLYPH);
  }
}

TEST(CCalls, KeepAWildPlaceOffTheGrid) {
  FakeOsdDevice osd("at7456e");
  for (const osdkit_place place :
       {osdkit_cell(65'536, 0), osdkit_cell(0, INT_MIN), osdkit_cell(-1, 0),
        osdkit_place{INT16_MAX, INT16_MIN, OSDKIT_BOTTOM_RIGHT}}) {
    EXPECT_EQ(osdkit_print(CHandle(osd), place, "X", OSDKIT_PLAIN),
              OSDKIT_OFF_GRID);
  }
}

TEST(CCalls, CountTheCellsOfText) {
  const std::string_view text = "e\u0301 20°\xFF";
  EXPECT_EQ(osdkit_text_width(text.data(), text.size()), 6);
  EXPECT_EQ(osdkit_text_width(nullptr, 3), 0);
}

TEST(CCalls, PassBudgetsAndPeriods) {
  MockOsdDevice osd;
  EXPECT_CALL(osd, Step(Micros(70)))
      .WillOnce(Return(StepResult{Cause::kNoChip, true, Micros(900)}));
  bool done = false;
  std::uint32_t wait_us = 0;
  EXPECT_EQ(osdkit_step(CHandle(osd), 70, &done, &wait_us), OSDKIT_NO_CHIP);
  EXPECT_TRUE(done);
  EXPECT_EQ(wait_us, 900);

  EXPECT_CALL(osd, Step(kUnlimited)).Times(2);
  osdkit_step(CHandle(osd), OSDKIT_UNLIMITED, nullptr, nullptr);
  osdkit_step(CHandle(osd), 0x8000'0000, nullptr, nullptr);
  EXPECT_CALL(osd, SetUpkeep(Upkeep{Micros(1), Micros(2)}));
  osdkit_set_upkeep(CHandle(osd), 1, 2);
  EXPECT_CALL(osd, Present());
  osdkit_present(CHandle(osd));
}

TEST(CCalls, TellTheCapabilities) {
  const std::pair<osdkit_features, Feature> features[] = {
      {OSDKIT_HAS_BLINK, Feature::kBlink},
      {OSDKIT_HAS_INVERT, Feature::kInvert},
      {OSDKIT_HAS_GREY_BACKGROUND, Feature::kGreyBackground},
      {OSDKIT_HAS_SECOND_GLYPH_PAGE, Feature::kSecondGlyphPage},
      {OSDKIT_HAS_READ_BACK, Feature::kReadBack},
      {OSDKIT_HAS_GLYPH_MEMORY, Feature::kGlyphMemory},
      {OSDKIT_HAS_VIDEO_DETECTION, Feature::kVideoDetection},
      {OSDKIT_HAS_ROW_BRIGHTNESS, Feature::kRowBrightness},
      {OSDKIT_HAS_ROW_SIZE, Feature::kRowSize},
      {OSDKIT_HAS_DISPLAY_MEMORY, Feature::kDisplayMemory},
      {OSDKIT_HAS_SYNC_INPUT, Feature::kSyncInput},
      {OSDKIT_HAS_STANDBY, Feature::kStandby},
  };
  static_assert(std::size(features) == std::size(kAllFeatures));
  for (const auto& [bit, feature] : features) {
    FakeOsdDevice osd({.name = "a chip with a name that is too long",
                       .pal_grid = {9, 20},
                       .ntsc_grid = {8, 19},
                       .glyphs = 300,
                       .reserved_glyphs = 2,
                       .volatile_glyphs = 3,
                       .features = {feature},
                       .max_clock = {4}});
    osdkit_capabilities chip;
    ASSERT_EQ(osdkit_get_capabilities(CHandle(osd), &chip, sizeof chip),
              OSDKIT_OK);
    EXPECT_THAT(
        chip, FieldsAre(testing::StrEq("a chip with a name that"),
                        FieldsAre(9, 20), FieldsAre(8, 19), 300, 2, 3, bit, 4));
  }
}

TEST(CCalls, TellTheHealth) {
  MockOsdDevice osd;
  EXPECT_CALL(osd, health())
      .WillOnce(Return(
          Health{ChipState::kMissing, Cause::kTimeout, false, true, 1, 2, 3}));
  osdkit_health health;
  EXPECT_EQ(osdkit_get_health(CHandle(osd), &health, sizeof health), OSDKIT_OK);
  EXPECT_THAT(health, FieldsAre(OSDKIT_STATE_MISSING, OSDKIT_TIMEOUT, 1, 2, 3,
                                false, true, _));
}

TEST(CCalls, TellEachEvent) {
  const std::pair<osdkit_events, Events> events[] = {
      {0, {}},
      {OSDKIT_EVENT_VIDEO_LOST, {.video_lost = true}},
      {OSDKIT_EVENT_VIDEO_FOUND, {.video_found = true}},
      {OSDKIT_EVENT_GRID_CHANGED, {.grid_changed = true}},
      {OSDKIT_EVENT_CHIP_LOST, {.chip_lost = true}},
      {OSDKIT_EVENT_RECOVERED, {.recovered = true}},
      {OSDKIT_EVENT_FONT_FAILED, {.font_failed = true}},
      {OSDKIT_EVENT_FONT_UNKNOWN, {.font_unknown = true}},
  };
  static_assert(sizeof(Events) == std::size(events) - 1);
  MockOsdDevice osd;
  for (const auto& [bit, event] : events) {
    EXPECT_CALL(osd, TakeEvents()).WillOnce(Return(event));
    osdkit_events taken = 0xFF;
    EXPECT_EQ(osdkit_take_events(CHandle(osd), &taken), OSDKIT_OK);
    EXPECT_EQ(taken, bit);
  }
}

TEST(CCalls, PassEachSettingBothWays) {
  const std::pair<osdkit_settings, Settings> cases[] = {
      {{.fields = OSDKIT_SET_VISIBLE}, {.visible = false}},
      {{.fields = OSDKIT_SET_VISIBLE, .visible = true}, {.visible = true}},
      {{.fields = OSDKIT_SET_OFFSET, .offset = {.right = -1, .down = 2}},
       {.offset = Offset{.right = -1, .down = 2}}},
      {{.fields = OSDKIT_SET_BLINK_RATE, .blink_rate = OSDKIT_BLINK_SLOW},
       {.blink_rate = BlinkRate::kSlow}},
      {{.fields = OSDKIT_SET_SOFTWARE_BLINK, .software_blink = true},
       {.software_blink = true}},
      {{.fields = OSDKIT_SET_BACKGROUND,
        .background = OSDKIT_BACKGROUND_BLACK_SCREEN},
       {.background = Background::kBlackScreen}},
      {{.fields = OSDKIT_SET_WHITE_LEVEL, .white_level = 90},
       {.white_level = Percent{90}}},
      {{.fields = OSDKIT_SET_BLACK_LEVEL, .black_level = 10},
       {.black_level = Percent{10}}},
      {{.fields = OSDKIT_SET_GREY_LEVEL, .grey_level = 28},
       {.grey_level = Percent{28}}},
      {{.fields = OSDKIT_SET_BLINK_TIMING,
        .blink_timing = {.on_fields = 2, .off_fields = 6}},
       {.blink_timing = BlinkTiming{.on_fields = 2, .off_fields = 6}}},
      {{.fields = OSDKIT_SET_VIDEO_STANDARD,
        .video_standard = OSDKIT_STANDARD_NTSC},
       {.video_standard = StandardChoice::kNtsc}},
      {{.fields = OSDKIT_SET_SYNC_SOURCE, .sync_source = OSDKIT_SYNC_IN_PIN},
       {.sync_source = SyncSource::kSyncInPin}},
      {{.fields = OSDKIT_SET_PIXEL_EDGE_TIME, .pixel_edge_time_ns = 35},
       {.pixel_edge_time = Nanos(35)}},
      {{.fields = OSDKIT_SET_INSERTION_TIME, .insertion_time_ns = 75},
       {.insertion_time = Nanos(75)}},
      {{.fields = OSDKIT_SET_AUTO_BLACK_LEVEL, .auto_black_level = true},
       {.auto_black_level = true}},
      {{.fields = OSDKIT_SET_VIDEO_OUTPUT, .video_output = true},
       {.video_output = true}},
      {{.fields = OSDKIT_SET_SHOW_AT_VSYNC, .show_at_vsync = true},
       {.show_at_vsync = true}},
      {{.fields = OSDKIT_SET_STANDBY, .standby = true}, {.standby = true}},
  };
  MockOsdDevice osd;
  for (const auto& [c, cxx] : cases) {
    SCOPED_TRACE(c.fields);
    EXPECT_CALL(osd, Configure(cxx)).WillOnce(Return(Cause::kOutOfRange));
    EXPECT_EQ(osdkit_configure(CHandle(osd), &c, sizeof c),
              OSDKIT_OUT_OF_RANGE);
    EXPECT_CALL(osd, settings()).WillOnce(Return(cxx));
    osdkit_settings read;
    EXPECT_EQ(osdkit_get_settings(CHandle(osd), &read, sizeof read), OSDKIT_OK);
    EXPECT_EQ(std::memcmp(&read, &c, sizeof c), 0);
  }
}

}  // namespace
}  // namespace osdkit::mock
