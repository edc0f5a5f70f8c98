// Devices, backends and the firmware's adapters. Only ever add to this file;
// see promise.h.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>

#include "osdkit/all_chips.h"
#include "osdkit/any_device.h"
#include "osdkit/at7456e.h"
#include "osdkit/bitbang_bus.h"
#include "osdkit/blanking.h"
#include "osdkit/blocking_bus.h"
#include "osdkit/buffered_device.h"
#include "osdkit/device.h"
#include "osdkit/dma_bus.h"
#include "osdkit/dp7456.h"
#include "osdkit/facets.h"
#include "osdkit/font_guess.h"
#include "osdkit/footprint.h"
#include "osdkit/function_clock.h"
#include "osdkit/glyph_memory.h"
#include "osdkit/install.h"
#include "osdkit/known_chips.h"
#include "osdkit/max7456.h"
#include "osdkit/mcu_bus.h"
#include "osdkit/ms6469.h"
#include "osdkit/ms6469_options.h"
#include "osdkit/options7456.h"
#include "osdkit/probe.h"
#include "osdkit/screen_buffer.h"
#include "osdkit/traits.h"
#include "osdkit/virtual_max7456.h"
#include "osdkit/widgets.h"
#include "promise.h"

namespace api {

using namespace osdkit;  // NOLINT(google-build-using-namespace)
using namespace std::chrono_literals;

static_assert(Numbered({Strictness::kBestEffort, Strictness::kStrict}));
static_assert(Numbered({RowSize::kNormal, RowSize::kDouble}));
static_assert(Numbered({EraseTime::kNow, EraseTime::kAtVsync}));
static_assert(Numbered({ProbedChip::kNone, ProbedChip::kDp7456OrMax7456,
                        ProbedChip::kAt7456e}));
static_assert(Numbered({VideoAmplitude::kOneVolt, VideoAmplitude::kTwoVolts}));
static_assert(Numbered({CharacterWait::kSafe, CharacterWait::kShort}));
static_assert(Numbered({DmaBus::Progress::kRunning, DmaBus::Progress::kDone,
                        DmaBus::Progress::kFailed}));

Status UseDevice(OsdDevice& osd, absl::Span<const Glyph> glyphs) {
  Is<Status>(osd.Init(), osd.BeginInit(), osd.Flush(),
             osd.SetCharset(kAsciiCharset), osd.Configure({}),
             osd.SetUpkeep({}));
  Is<DrawResult>(osd.Clear(), osd.Print({0, 0}, "a"),
                 osd.Print(kCenter, "a", {}), osd.Put(kCenter, glyphs),
                 osd.Put(kCenter, glyphs, {}), osd.Put(kCenter, Glyph{1}),
                 osd.Put(kCenter, Glyph{1}, {}));
  Is<StepResult>(osd.Step(kUnlimited), osd.Step(1ms),
                 StepResult{.status = Cause::kOk, .done = true, .wait = 1us});
  osd.Present();
  osd.SetStrictness(Strictness::kStrict);
  Is<Capabilities>(osd.capabilities());
  Is<Grid>(osd.grid());
  Is<Charset>(osd.charset());
  Is<Settings>(osd.settings());
  Is<Health>(osd.health());
  Is<Events>(osd.TakeEvents());

  const Picture picture = {
      .first = Glyph{1}, .rows = 1, .cols = kMaxWidgetCells};
  const Bar bar = {.value = 1, .min = 0, .max = 2, .width = 2};
  Is<DrawResult>(DrawPicture(osd, kCenter, picture),
                 DrawPicture(osd, kCenter, picture, {}),
                 DrawBar(osd, kCenter, bar), DrawBar(osd, kCenter, bar, {}));

  constexpr DrawResult kResult = {
      .status = Cause::kOk, .clipped = 1, .missing = 1, .dropped = Style()};
  static_assert(kResult.ok() && kResult != DrawResult());
  return kResult;
}

void UseFacets(OsdDevice& osd, absl::Span<Cell> cells, std::uint8_t& byte) {
  Is<bool>(
      osd.video_input()->status() ==
      VideoStatus{.input = VideoStandard::kPal, .output = VideoStandard::kPal});
  Is<bool>(osd.row_brightness()->Get(0) ==
           RowLevels{.black = Percent{0}, .white = Percent{80}});
  Is<std::optional<RowSize>>(osd.row_sizes()->Get(0));
  Is<Status>(osd.row_brightness()->Set(0, {}),
             osd.row_sizes()->Set(0, RowSize::kDouble),
             osd.display_memory()->Read({0, 0}, cells),
             osd.display_memory()->Erase(EraseTime::kNow),
             osd.raw_access()->Write({1, 2}),
             osd.raw_access()->Read(byte, byte));
}

static_assert(Numbered({FontKind::kUnknown, FontKind::kFactory,
                        FontKind::kBuiltIn, FontKind::kAscii,
                        FontKind::kUpperAscii}));

void SetAndGuessFonts(OsdDevice& osd, const Font& font) {
  Is<Status>(SetFont(osd, font), osd.glyph_memory()->BeginLastingInstall(font));
  Is<bool>(font == Font());
  Is<FontGuess>(GuessFont(osd), FontGuess{.status = Cause::kOk,
                                          .kind = FontKind::kAscii,
                                          .charset = &kAsciiCharset});
}

void UseGlyphMemory(OsdDevice& osd, const Font& font,
                    absl::Span<GlyphBitmap> glyphs, int& different) {
  const InstallOptions options = {
      .truncate = true, .verify = true, .retries = 1, .restore_volatile = true};
  const auto on_progress = [](const GlyphProgress&) {};
  Is<Status>(InstallFont(osd, font), InstallFont(osd, font, options),
             InstallFont(osd, font, options, on_progress),
             CompareFont(osd, font, different),
             WriteGlyph(osd, Glyph{1}, glyphs[0]),
             ReadGlyphs(osd, Glyph{1}, glyphs));
  GlyphMemory& memory = *osd.glyph_memory();
  Is<Status>(memory.BeginInstall(font, options), memory.BeginCompare(font),
             memory.BeginRead(Glyph{1}, glyphs), memory.Finish(on_progress));
  Is<bool>(memory.progress() == GlyphProgress{.running = true,
                                              .status = Cause::kOk,
                                              .glyph = Glyph{1},
                                              .done = 1,
                                              .total = 1,
                                              .different = 1,
                                              .first_different = Glyph{1},
                                              .retries = 1});
}

// Never defined or made: declarations show that nothing else must be written.
struct OwnDevice final : OsdDevice {
  const Capabilities& capabilities() const override;
  Grid grid() const override;
  Status Init() override;
  Status BeginInit() override;
  DrawResult Clear() override;
  DrawResult Print(const Place&, std::string_view, Style) override;
  DrawResult Put(const Place&, absl::Span<const Glyph>, Style) override;
  Status Flush() override;
  void Present() override;
  StepResult Step(Micros) override;
  Status SetCharset(const Charset&) override;
  const Charset& charset() const override;
  void SetStrictness(Strictness) override;
  Status Configure(const Settings&) override;
  Settings settings() const override;
  Status SetUpkeep(const Upkeep&) override;
  Health health() const override;
  Events TakeEvents() override;
};
struct OwnFacets final : GlyphMemory,
                         VideoInput,
                         RowBrightness,
                         DisplayMemory,
                         RawAccess {
  Status BeginInstall(const Font&, const InstallOptions&) override;
  Status BeginCompare(const Font&) override;
  Status BeginRead(Glyph, absl::Span<GlyphBitmap>) override;
  GlyphProgress progress() const override;
  Status Finish(absl::FunctionRef<void(const GlyphProgress&)>) override;
  VideoStatus status() const override;
  Status Set(int, RowLevels) override;
  std::optional<RowLevels> Get(int) const override;
  Status Read(Position, absl::Span<Cell>) override;
  Status Erase(EraseTime) override;
  Status Write(absl::Span<const std::uint8_t>) override;
  Status Read(std::uint8_t, std::uint8_t&) override;
};
struct OwnSizesAndPin final : RowSizes, InputPin {
  Status Set(int, RowSize) override;
  std::optional<RowSize> Get(int) const override;
  Level Get() override;
};
static_assert(!std::is_abstract_v<OwnDevice> &&
              !std::is_abstract_v<OwnFacets> &&
              !std::is_abstract_v<OwnSizesAndPin>);

class OwnBackend final : public BufferedDevice {
 public:
  struct Traits {
    static constexpr auto kDescription = boost::hana::make_map(
        boost::hana::make_pair(trait::kName, std::string_view("own")),
        boost::hana::make_pair(trait::kPalGrid, Grid{2, 2}),
        boost::hana::make_pair(trait::kNtscGrid, Grid{2, 2}),
        boost::hana::make_pair(trait::kGlyphs, 128),
        boost::hana::make_pair(trait::kReservedGlyphs, 0),
        boost::hana::make_pair(trait::kVolatileGlyphs, 0),
        boost::hana::make_pair(trait::kFeatures, Features()),
        boost::hana::make_pair(trait::kMaxClock, Megahertz(1)),
        boost::hana::make_pair(trait::kFactoryCharset, &kAsciiCharset),
        boost::hana::make_pair(trait::kTimings, 0));
  };

  OwnBackend(ScreenStorage<4>& storage, Clock& time)
      : BufferedDevice(CapabilitiesOf<OwnBackend>(), ScreenBuffer(storage),
                       time) {}

  Status BeginInit() override {
    mutable_health().state = ChipState::kRunning;
    mutable_events().recovered = blocking() || continuing();
    SetGrid({2, 2});
    clock().Sleep(upkeep().check_period);
    return RunUntilDone();
  }
  StepResult Step(Micros /*budget*/) override {
    screen().MarkChipFilled(screen().at(0).glyph);
    screen().MarkChanged(0, screen().size());
    screen().MarkSent(screen().NextChanged(0));
    return {.done = !screen().changed()};
  }
  Status Configure(const Settings& /*changes*/) override { return {}; }
  Settings settings() const override { return {}; }
  GlyphMemory* glyph_memory() override { return nullptr; }
  VideoInput* video_input() override { return nullptr; }
  RowBrightness* row_brightness() override { return nullptr; }
  RowSizes* row_sizes() override { return nullptr; }
  DisplayMemory* display_memory() override { return nullptr; }
  RawAccess* raw_access() override { return nullptr; }
};

static_assert(DescribedChip<OwnBackend> && !DescribedChip<OwnDevice>);
static_assert(Supports<At7456e, Dp7456, Max7456>(Feature::kInvert));
static_assert(GlyphOn<300, At7456e>() == Glyph{300});
static_assert(AnyDevice<At7456e, Ms6469>::kCommon.glyphs ==
              CommonCapabilities<At7456e, Ms6469>().glyphs);
static_assert(
    std::is_same_v<ChipList<Dp7456>::Apply<std::tuple>, std::tuple<Dp7456>>);

void UseChips(Bus& bus, Clock& clock, OutputPin& reset, VsyncPin& vsync) {
  ScreenStorage<4> storage;
  OwnBackend own(storage, clock);
  BlankingByStatus by_status;
  BlankingByPin by_pin(vsync);
  Blanking& blanking = by_status;
  const Options7456 options = {
      .reset_pin = &reset, .blanking = &by_pin, .lean_writes = true};
  constexpr Footprint kFootprint = {.transmit_bytes = kDefaultTransmitBytes,
                                    .settings = true,
                                    .glyph_memory = true,
                                    .video_input = true,
                                    .row_brightness = true,
                                    .row_sizes = true,
                                    .display_memory = true,
                                    .raw_access = true};
  BasicAt7456e<kFootprint> at7456e(bus, clock, options);
  BasicDp7456<kFootprint> dp7456(bus, clock, {.blanking = &blanking});
  BasicMax7456<kMinimalFootprint> max7456(bus, clock);
  BasicMs6469<kFootprint> ms6469(
      bus, clock,
      Ms6469Options{.oscillator = Megahertz(4),
                    .max_clock = Kilohertz(100),
                    .amplitude = VideoAmplitude::kOneVolt,
                    .character_wait = CharacterWait::kSafe});
  Is<Status>(own.Init(), at7456e.Init(), dp7456.Init(), max7456.Init(),
             ms6469.Init());
  Is<DrawResult>(own.Print(kCenter, "a"), at7456e.Print(kCenter, "a"),
                 ms6469.Put(kCenter, Glyph{1}));

  AnyChipDevice any;
  Is<Dp7456>(any.Emplace<Dp7456>(bus, clock),
             any.Emplace<Dp7456>(bus, clock, options));
  Is<Status>(any.Emplace("ms6469", bus, clock), any.Detect(bus, clock),
             any.Detect(bus, clock, options), any->Init());
  if (any) Is<OsdDevice*>(any.get(), &*any);
  Is<ProbeResult>(Probe(bus, clock),
                  ProbeResult{.status = Cause::kOk, .chip = ProbedChip::kNone});

  Require<Feature::kBlink, At7456e, Ms6469>();
  AllChips::ForEach([]<typename Chip>(std::type_identity<Chip>) {});
  Is<absl::Span<const Capabilities>>(KnownChips());
  Is<const Capabilities*>(FindChip("dp7456"));
}

void UseMcuAdapters(FunctionClock::NowFunction now,
                    FunctionClock::SleepFunction sleep, OutputPin& pin,
                    InputPin& miso, void (*delay)(Nanos)) {
  struct Blocking final : BlockingBus {
    using BlockingBus::BlockingBus;
    void Select(bool /*selected*/) override {}
    bool Transfer(const std::uint8_t*, std::uint8_t*, std::size_t) override {
      return true;
    }
    bool Lock() override { return true; }
    void Unlock() override {}
    bool Configure(Hertz /*max_clock*/) override { return true; }
  };
  struct Dma final : DmaBus {
    using DmaBus::DmaBus;
    void Select(bool /*selected*/) override {}
    Progress StartTransfer(const std::uint8_t*, std::uint8_t*,
                           std::size_t) override {
      return Progress::kDone;
    }
    void StopTransfer() override {}
  };
  FunctionClock clock(now, sleep);
  Is<Instant>(FunctionClock(now).Now());
  const McuBusOptions port = {.clock = Megahertz(1),
                              .select_cost = 1ns,
                              .max_batch_bytes = 32,
                              .can_read = true,
                              .can_slow_down = true};
  Dma dma(clock, port);
  dma.TransferDone();
  dma.TransferDone(false);
  Is<BusProfile>(static_cast<McuBus&>(dma).profile());
  const BitBangPins pins = {.cs = pin, .sclk = pin, .mosi = pin, .miso = &miso};
  Is<Status>(
      Blocking(clock).Start({}), Blocking(clock, port).Start({}),
      Dma(clock).Start({}), BitBangBus(pins, clock).Start({}),
      BitBangBus(pins, clock,
                 BitBangOptions{.max_clock = Megahertz(1), .delay = delay})
          .Start({}));
}

static_assert(Numbered({SentCopy::kChipDefault, SentCopy::kOn,
                        SentCopy::kOff}));

void UseSentCopy(Bus& bus, Clock& clock) {
  constexpr Footprint kFootprint = {.raw_access = true,
                                    .sent_copy = SentCopy::kOn};
  BasicAt7456e<kFootprint> at7456e(bus, clock);
  BasicMs6469<Footprint{.sent_copy = SentCopy::kOff}> ms6469(bus, clock);
  Is<Status>(at7456e.Init(), ms6469.Init());
}

void UseVirtualMax7456(OsdDevice& osd, absl::Span<GlyphBitmap> glyphs) {
  VirtualMax7456 chip(osd,
                      VirtualMax7456Options{.charset = &kAsciiCharset,
                                            .origin = {0, 1},
                                            .standard = VideoStandard::kPal,
                                            .glyphs = glyphs});
  chip.Select();
  Is<std::uint8_t>(chip.Transfer(0));
  chip.Deselect();
  Is<Status>(chip.Present(), VirtualMax7456(osd).Flush());
  Is<bool>(chip.losses() == VirtualMax7456Losses{.cut_cells = 1,
                                                 .custom_glyph_cells = 1,
                                                 .missing_characters = 1,
                                                 .dropped_attributes = 1,
                                                 .stored_glyphs = 1,
                                                 .dropped_settings = 1});
}

}  // namespace api
