// The chip models and the host's adapters. Only ever add to this file; see
// promise.h.

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "osdkit/absl_status.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/board.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/finding.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/image.h"
#include "osdkit/sim/model_options.h"
#include "osdkit/sim/screen.h"
#include "osdkit/sim/sim_bus.h"
#include "osdkit/sim/sim_clock.h"
#include "osdkit/sim/sim_pins.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/sim/time.h"
#include "promise.h"

#ifdef __linux__
#include "osdkit/gpio_lines.h"
#include "osdkit/monotonic_clock.h"
#include "osdkit/spidev_bus.h"
#endif

namespace api {

using namespace osdkit;       // NOLINT(google-build-using-namespace)
using namespace osdkit::sim;  // NOLINT(google-build-using-namespace)
using namespace std::chrono_literals;

static_assert(Numbered({Rule::kPowerOnBusy,
                        Rule::kClearBusy,
                        Rule::kResetPulseTooShort,
                        Rule::kClockTooFast,
                        Rule::kAddressOffScreen,
                        Rule::kSoftwareResetBusy,
                        Rule::kDisplayOffBusy,
                        Rule::kDisplayOnBusy,
                        Rule::kStoreBusy,
                        Rule::kLoadBusy,
                        Rule::kCharacterMemoryWithDisplayOn,
                        Rule::kSplitRun,
                        Rule::kUnframedRun,
                        Rule::kReadInRun,
                        Rule::kPageBitInRun,
                        Rule::kUnknownRegister,
                        Rule::kBlackLevelNotRead,
                        Rule::kCommandBusy,
                        Rule::kCharacterBusy,
                        Rule::kCharacterNearVsync,
                        Rule::kOscillatorStopped,
                        Rule::kPastRowEnd,
                        Rule::kUnknownCommand,
                        Rule::kIncompleteCommand,
                        Rule::kOperatingModeMissing}));
static_assert(static_cast<int>(Rule::kWriteInGlyphLoad) ==
              static_cast<int>(Rule::kOperatingModeMissing) + 1);
static_assert(static_cast<int>(Rule::kStrayGlyphLoad) ==
              static_cast<int>(Rule::kWriteInGlyphLoad) + 1);
static_assert(Quirks{.dmm_reads_busy = true,
                     .dmm_reads_idle = true,
                     .ignores_clear = true,
                     .stat_reads_resetting = true,
                     .stat_reads_busy = true,
                     .stat_reads_idle = true,
                     .stat_lacks_sync_pulses = true,
                     .dmdo_reads_zero = true,
                     .cmal_reads_zero = true,
                     .keeps_unused_page_bit = true,
                     .trim_reads_unsteady = true,
                     .slow_reset = true,
                     .slow_character_memory = true} != Quirks());
static_assert(Numbered({Severity::kWarning, Severity::kError}));
static_assert(Numbered({Video::kPal, Video::kNtsc, Video::kUnflaggedNtsc,
                        Video::kNone}));
static_assert(Numbered({Tolerance::kStrict, Tolerance::kForgiving}));
static_assert(Numbered({Start::kPowerOn, Start::kIdle}));
static_assert(Numbered({BlinkPhase::kShown, BlinkPhase::kHidden,
                        BlinkPhase::kCurrent}));
static_assert(Numbered({Completion::kBlocking, Completion::kLater}));
static_assert(Numbered({Miso::kWorking, Miso::kStuckLow, Miso::kStuckHigh}));
static_assert(Numbered({RecordingFormat::kTrace, RecordingFormat::kVcd}));

void MakeBoards(WireObserver& observer) {
  const Quirks quirks = {.forgets_address_high = true,
                         .forgets_mode_after_run = true,
                         .blink_shows_nothing = true,
                         .store_never_ends = true,
                         .glyph_479_is_volatile = true,
                         .sync_in_is_open = true,
                         .drops_characters_near_vsync = true};
  const ModelOptions model = {.tolerance = Tolerance::kStrict,
                              .start = Start::kIdle,
                              .video = Video::kPal,
                              .font = AsciiOrderFont(),
                              .oscillator = Megahertz(4),
                              .quirks = quirks};
  Wire wire;
  const BusOptions bus = {.profile = kLinuxBus,
                          .completion = Completion::kLater,
                          .wire = &wire,
                          .observer = &observer};
  Board board(
      ModelNames()[0],
      BoardOptions{.model = model, .bus = bus, .clock_start = Instant{1}});
  Is<Board>(Board("dp7456"), Board(*MakeModel("dp7456")),
            Board(*MakeModel("dp7456", model), bus, Instant{1}));
  Is<bool>(std::as_const(board).chip().quirks() == quirks);
  Is<SimBus>(board.bus(), SimBus(board.clock(), board.chip()),
             SimBus(board.clock(), board.chip(), {.profile = kMcuBus}));
  Is<Status>(board.reset_pin().Set(Level::kLow),
             SimResetPin(board.clock(), board.chip()).Set(Level::kLow));
  Is<std::optional<Instant>>(
      board.vsync_pin().LastFall(),
      SimVsyncPin(board.clock(), board.chip()).LastFall());
}

void UseClockAndBus(SimBus& bus) {
  SimClock clock(Instant{1});
  clock.Sleep(1us);
  clock.Advance(1ns);
  clock.AdvanceTo(clock.time());
  Is<Instant>(SimClock().Now(), clock.InstantAt(Time(1)));

  Is<bool>(bus.counters() == BusCounters{.batches = 1,
                                         .misuses = 1,
                                         .selects = 1,
                                         .bytes = 1,
                                         .bus_time = 1ns});
  bus.ResetCounters();
  bus.SetObserver(nullptr);
  bus.FailAfterBatches(1);
  bus.FailAfterBytes(1);
  bus.CutAfterBytes(1);
  bus.Stall();
  bus.SetMiso(Miso::kStuckLow);
  bus.GarbleAbove(Megahertz(1));
  bus.Heal();
}

void DriveModel(ChipModel& chip) {
  chip.Select(chip.now());
  Is<std::uint8_t>(chip.NextMiso(), chip.Transfer(0, 1us, 2us));
  chip.Deselect(2us);
  chip.AdvanceTo(3us);
  chip.SetResetPin(Level::kLow);
  chip.SetVideo(chip.video());
  chip.PowerOff();
  chip.PowerOff(Level::kHigh);
  chip.PowerOn();
  chip.Brownout();
  chip.Brownout(1ms, Level::kHigh);
  chip.Scramble();
  chip.Scramble(1);
  chip.CorruptCell({0, 0}, Cell());
  chip.FlipCellBit(1);
  chip.FlipRegisterBit(1);
  chip.LoseStores(1);
  chip.SetQuirks({});
  chip.ClearFindings();
}

void InspectModel(const ChipModel& chip, std::ostream& out) {
  Is<bool>(chip.HasErrors(), chip.IsBlank(chip.cell({0, 0})), chip.display_on(),
           chip.in_run(), chip.powered());
  Is<std::optional<Time>>(chip.LastVsync());
  Is<Grid>(chip.memory_grid(), chip.visible_grid());
  Is<Registers>(chip.registers(), chip.settings());
  Is<absl::Span<const GlyphBitmap>>(chip.glyphs());
  Is<std::int64_t>(chip.stores(Glyph{1}));
  Is<bool>(chip.counters() == ModelCounters{.cell_writes = 1,
                                            .cell_changes = 1,
                                            .writes_outside_blanking = 1,
                                            .clears = 1,
                                            .resets = 1,
                                            .display_offs = 1,
                                            .nvm_stores = 1,
                                            .sram_stores = 1,
                                            .glyph_loads = 1});

  const Finding finding = {.rule = Rule::kClearBusy,
                           .severity = Severity::kError,
                           .count = 1,
                           .first_time = 1ns,
                           .first_access = "VM0",
                           .too_early = 1ns};
  Is<bool>(chip.findings()[0] == finding);
  Is<std::string_view>(chip.name(), Name(finding.rule), Reason(finding.rule),
                       Cure(finding.rule), Name(finding.severity));
  out << finding << finding.rule;

  const Screen screen = {.grid = {1, 1}, .cells = {Cell()}, .characters = U"A"};
  Is<bool>(chip.memory() == screen, chip.screen() == screen);
  Is<Cell>(screen.At({0, 0}));
  Is<char32_t>(screen.CharacterAt({0, 0}), kUnknownCharacter,
               Recognize(FactoryOrderFont()[0]));
  Is<std::string>(screen.RowText(0), screen.Text(), ToString(finding),
                  ToString(Time(1)), ToExpect(chip));
}

void RenderModel(const ChipModel& chip) {
  Overlay overlay(Overlay::kPalHeight, Percent{1});
  overlay.Set(Overlay::kWidth, overlay.height(), *overlay.At(0, 0));
  overlay.SetEdges(overlay.pixel_edge_time(), overlay.insertion_time());
  Is<bool>(chip.overlay(BlinkPhase::kShown) == Overlay(Overlay::kNtscHeight));

  Image image = {.width = 1,
                 .height = 1,
                 .pixels = {Color{.red = 1, .green = 1, .blue = 1}}};
  image.At(0, 0) = std::as_const(image).At(0, 0);
  Is<bool>(Render(overlay) == image,
           Render(chip) == Render(chip, BlinkPhase::kHidden));
  Is<absl::Status>(
      WritePng(SideBySide({Panel{.image = image, .caption = "a"}}), "a.png"));
}

// Declarations show that nothing else must be written.
struct OwnModel final : ChipModel, WireObserver {
  std::string_view name() const override;
  Grid memory_grid() const override;
  Grid visible_grid() const override;
  Cell cell(Position) const override;
  bool IsBlank(Cell) const override;
  bool display_on() const override;
  Overlay overlay(BlinkPhase) const override;
  absl::Span<const GlyphBitmap> glyphs() const override;
  Registers registers() const override;
  Registers settings() const override;
  void CorruptCell(Position, Cell) override;
  void FlipCellBit(std::uint32_t) override;
  void FlipRegisterBit(std::uint32_t) override;
  void OnSelect() override;
  std::uint8_t Answer() const override;
  void OnByte(std::uint8_t, Time) override;
  void OnDeselect() override;
  void OnReset(ResetCause) override;
  void OnAdvance() override;
  std::optional<VideoStandard> timing() const override;

  void OnSelect(Time, Hertz) override;
  void OnByte(std::uint8_t, std::uint8_t, Time, Time) override;
  void OnDeselect(Time) override;

  explicit OwnModel(const ModelOptions& options) : ChipModel(options) {
    static_assert(Numbered(
        {ResetCause::kPowerLoss, ResetCause::kPowerOn, ResetCause::kPin}));
    CountCellWrite(forgiving() &&
                   Report(Rule::kClearBusy, Severity::kError, "VM0", 1ns));
    Is<ModelCounters>(mutable_counters());
  }
};
static_assert(!std::is_abstract_v<OwnModel>);

void Record(Bus& bus, Clock& clock, SimBus& simulated, std::ostream& out) {
  TraceWriter writer(out);
  writer.Comment("a");
  writer.WriteMiso();
  simulated.SetObserver(&writer);
  RecordingBus(bus, clock, out).Mark("a");
  RecordingBus recorder(bus, clock, out,
                        RecordingOptions{.format = RecordingFormat::kVcd});
  Is<absl::Status>(ToAbslStatus(recorder.Start({})));
}

#ifdef __linux__
void UseLinux(const std::string& path) {
  const GpioLine line = {.chip = path, .offset = 1};
  Is<absl::StatusOr<GpioOutput>>(GpioOutput::Open(line),
                                 GpioOutput::Open(line, Level::kLow));
  Is<absl::StatusOr<GpioVsync>>(GpioVsync::Open(line));
  SpidevBus bus = *SpidevBus::Open(path);
  bus = *SpidevBus::Open(
      path, SpidevOptions{.max_clock = Megahertz(1), .can_read = true});
  Is<Instant>(MonotonicClock().Now());
}
static_assert(std::derived_from<GpioOutput, OutputPin> &&
              std::derived_from<GpioVsync, VsyncPin> &&
              std::derived_from<SpidevBus, Bus> &&
              std::derived_from<MonotonicClock, Clock>);
#endif

}  // namespace api
