// The core's value types. Only ever add to this file; see promise.h.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "osdkit/ascii_font.h"
#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/charset.h"
#include "osdkit/clock.h"
#include "osdkit/font.h"
#include "osdkit/health.h"
#include "osdkit/layout.h"
#include "osdkit/pins.h"
#include "osdkit/settings.h"
#include "osdkit/status.h"
#include "osdkit/text.h"
#include "osdkit/units.h"
#include "promise.h"

namespace api {

using namespace osdkit;  // NOLINT(google-build-using-namespace)
using namespace std::chrono_literals;

static_assert(Numbered({Cause::kOk,
                        Cause::kNotInitialized,
                        Cause::kInvalidArgument,
                        Cause::kOutOfRange,
                        Cause::kOffGrid,
                        Cause::kInvalidUtf8,
                        Cause::kMissingCharacter,
                        Cause::kNoSuchGlyph,
                        Cause::kBudgetTooSmall,
                        Cause::kBusy,
                        Cause::kUnsupported,
                        Cause::kUnsupportedAttribute,
                        Cause::kCannotRead,
                        Cause::kFontIsRom,
                        Cause::kFontTooLarge,
                        Cause::kBusError,
                        Cause::kNoChip,
                        Cause::kWrongChip,
                        Cause::kTimeout,
                        Cause::kSelfTestFailed,
                        Cause::kClockTooFast,
                        Cause::kVerifyFailed}));
static_assert(Numbered({Feature::kBlink, Feature::kInvert,
                        Feature::kGreyBackground, Feature::kSecondGlyphPage,
                        Feature::kReadBack, Feature::kGlyphMemory,
                        Feature::kVideoDetection, Feature::kRowBrightness,
                        Feature::kRowSize, Feature::kDisplayMemory,
                        Feature::kSyncInput, Feature::kStandby}));
static_assert(Numbered({VideoStandard::kPal, VideoStandard::kNtsc}));
static_assert(Numbered({Pixel::kBlack, Pixel::kTransparent, Pixel::kWhite}));
static_assert(Numbered({ChipState::kUninitialized, ChipState::kStarting,
                        ChipState::kRunning, ChipState::kMissing}));
static_assert(Numbered({Horizontal::kLeft, Horizontal::kCenter,
                        Horizontal::kRight}));
static_assert(Numbered({Vertical::kTop, Vertical::kMiddle, Vertical::kBottom}));
static_assert(Numbered({Level::kLow, Level::kHigh}));
static_assert(Numbered({BlinkRate::kFast, BlinkRate::kMedium,
                        BlinkRate::kSlow}));
static_assert(Numbered({Background::kNone, Background::kGrey,
                        Background::kOutline, Background::kBlackCells,
                        Background::kBlackScreen}));
static_assert(Numbered({StandardChoice::kAuto, StandardChoice::kPal,
                        StandardChoice::kNtsc}));
static_assert(Numbered({SyncSource::kAuto, SyncSource::kVideoInput,
                        SyncSource::kInternal, SyncSource::kSyncInPin}));

static_assert(Megahertz(1) > Kilohertz(999) &&
              Kilohertz(1) == Hertz{.value = 1000});
static_assert(Percent{.value = 1} < Percent{2});
static_assert(Micros(1ms).count() == 1000 && Nanos(1us).count() == 1000 &&
              Pause(1ms).count() == 1000);
static_assert(Instant{.micros = 1} + 2us == Instant{3} &&
              Instant{3} - Instant{1} == 2us);
static_assert(CodeOf(Glyph{1} + 2) == 3);
static_assert(kGlyphWidth == 12 && kGlyphHeight == 18 &&
              sizeof(GlyphBitmap) == kGlyphBytes);
static_assert(PixelAt(kTransparentGlyph, 0, 0) == Pixel::kTransparent);
static_assert(kAllFeatures[0] == Feature::kBlink);
static_assert(kNoUpkeep == Upkeep{.check_period = 0ms, .repaint_period = 0ms});

Status UseStatus() {
  constexpr Status kFailed(Cause::kBusy, "message");
  static_assert(Status().ok() && kFailed.cause() == Cause::kBusy &&
                kFailed == Cause::kBusy);
  Is<std::string_view>(kFailed.message(), Name(Cause::kBusy));
  kFailed.IgnoreError();
  OSDKIT_TRY(kFailed);
  return Cause::kOk;
}

void UseLayout() {
  constexpr Style kStyle = {
      .blink = true, .invert = true, .grey_background = true};
  static_assert(kStyle != Style() &&
                Cell{.glyph = Glyph{1}, .style = kStyle} != Cell());
  constexpr Position kPosition = {.row = 1, .col = 2};
  constexpr Grid kGrid = {.rows = 2, .cols = 8, .double_rows = 1};
  static_assert(kGrid.ColsIn(0) == 4 && kGrid.Contains(kPosition) &&
                kGrid != Grid() && kPosition != Position());

  constexpr Place kPlace = {1, 2};
  static_assert(kPlace == kPosition &&
                Place() == Place(Vertical::kTop, Horizontal::kLeft));
  static_assert(kPlace.Down(2).Up(1).rows_down() == 2 &&
                kPlace.Right(2).Left(1).cols_right() == 3);
  Is<Horizontal>(kPlace.horizontal(),
                 kPlace.Aligned(Horizontal::kRight).alignment());
  Is<Vertical>(kPlace.vertical());
  Is<Position>(kPlace.Resolve(kGrid), kPlace.Resolve(kGrid, 1, 1, 0));
  Is<Place>(kTopLeft, kTopCenter, kTopRight, kMiddleLeft, kCenter, kMiddleRight,
            kBottomLeft, kBottomCenter, kBottomRight);
}

void UseText() {
  const NumberFormat format = {.width = 1, .zero_pad = true, .plus_sign = true};
  Text text("a", std::string_view("b"), 'c', -1, 1U,
            Number{.value = 1, .format = format},
            Fixed{.value = 1, .decimals = 1, .format = format},
            MinutesSeconds{.time = 1s}, HoursMinutesSeconds{.time = 1s});
  Is<bool>(BasicText<8>().Append(1, "a").overflowed());
  const std::string_view converted = text;
  Is<std::string_view>(converted, text.view());
}

void UseCharset() {
  static constexpr CharRange kRanges[] = {
      {.first = U'A', .glyph = Glyph{1}, .count = 2}};
  constexpr Charset kCharset(kRanges, Glyph{0}, Glyph{1});
  Is<std::optional<Glyph>>(kCharset.Find(U'A'), kCharset.FindNearest(U'a'));
  Is<std::optional<char32_t>>(kCharset.CharacterOf(Glyph{1}));
  Is<absl::Span<const CharRange>>(kCharset.ranges());
  Is<Glyph>(kCharset.blank(), kCharset.placeholder(), kCharset.highest_glyph());
  Is<Charset>(kFactoryCharset, kAsciiCharset, kUpperAsciiCharset,
              kMs6469Charset, kAsciiFontCharset);
}

void UseFont(GlyphBitmap& bitmap) {
  struct Source final : GlyphSource {
    const GlyphBitmap* Load(int /*index*/) override { return nullptr; }
  } source;
  SetPixel(bitmap, 0, 0, Pixel::kWhite);
  Is<Font>(Font(), Font({&bitmap, 1}), Font({&bitmap, 1}, Glyph{1}),
           Font(source, 1), Font(source, 1, Glyph{1}),
           kAsciiFont.WithCharset(kAsciiCharset));
  Is<Glyph>(kAsciiFont.first());
  Is<int>(kAsciiFont.size());
  Is<const Charset*>(kAsciiFont.charset());
  Is<const GlyphBitmap*>(kAsciiFont.Load(0));
}

void UseCapabilities() {
  constexpr Features kBlink = {Feature::kBlink};
  static_assert((kBlink | Features()).Has(Feature::kBlink) &&
                (kBlink & Features()) == kBlink - kBlink);
  constexpr Capabilities kChip = {.name = "chip",
                                  .pal_grid = {2, 2},
                                  .ntsc_grid = {1, 2},
                                  .glyphs = 4,
                                  .reserved_glyphs = 1,
                                  .volatile_glyphs = 1,
                                  .features = kBlink,
                                  .max_clock = Megahertz(1),
                                  .factory_charset = &kAsciiCharset};
  static_assert(kChip.Has(Feature::kBlink) && kChip.HasGlyph(Glyph{0}) &&
                kChip.GridFor(VideoStandard::kNtsc).rows == 1);
  Is<bool>(Common(kChip, kChip) == kChip);
  Is<std::string_view>(Name(Feature::kBlink));
}

static_assert(Settings{
                  .visible = true,
                  .offset = Offset{.right = 1, .down = 1},
                  .blink_rate = BlinkRate::kFast,
                  .software_blink = true,
                  .background = Background::kNone,
                  .white_level = Percent{1},
                  .black_level = Percent{1},
                  .grey_level = Percent{1},
                  .blink_timing = BlinkTiming{.on_fields = 1, .off_fields = 1},
                  .video_standard = StandardChoice::kAuto,
                  .sync_source = SyncSource::kAuto,
                  .pixel_edge_time = 1ns,
                  .insertion_time = 1ns,
                  .auto_black_level = true,
                  .video_output = true,
                  .show_at_vsync = true,
                  .standby = true} != Settings());
static_assert(Health{.state = ChipState::kRunning,
                     .last_fault = Cause::kOk,
                     .lean_writes = true,
                     .slow_clock = true,
                     .bus_errors = 1,
                     .failed_checks = 1,
                     .recoveries = 1} != Health());
static_assert(Events{.video_lost = true,
                     .video_found = true,
                     .grid_changed = true,
                     .chip_lost = true,
                     .recovered = true} != Events());
static_assert(Events{.font_failed = true} != Events());

void ImplementPorts() {
  struct Ports final : Bus, Clock, OutputPin, VsyncPin {
    BusProfile profile() const override {
      return {.clock = Megahertz(1),
              .select_cost = 1ns,
              .max_batch_bytes = 32,
              .can_read = true,
              .fixed_clock = true};
    }
    Status Start(const Batch& /*batch*/) override { return {}; }
    Instant Now() override { return {}; }
    void Sleep(Micros /*length*/) override {}
    Status Set(Level /*level*/) override { return {}; }
    std::optional<Instant> LastFall() override { return {}; }
  } ports;
  struct LaterBus : Bus {
    std::optional<Status> Poll() override { return Bus::Poll(); }
    void Abort() override { Bus::Abort(); }
  };
  Is<BusProfile>(ports.profile());
}

void UseBatch(absl::Span<std::uint8_t> bytes) {
  const Burst burst = {.tx = bytes,
                       .rx = bytes.data(),
                       .frame_bytes = 1,
                       .keep_selected = false,
                       .byte_gap = Pause(1),
                       .settle = Pause(1)};
  SegmentReader reader(Batch{.bursts = {&burst, 1}, .max_clock = Megahertz(1)});
  Is<bool>(SegmentReader().done());
  Is<Segment>(reader.Next(), Segment{.tx = bytes,
                                     .rx = bytes.data(),
                                     .select = true,
                                     .deselect = true,
                                     .pause = Pause(1)});
}

}  // namespace api
