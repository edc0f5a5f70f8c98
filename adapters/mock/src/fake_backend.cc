#include "fake_backend.h"

#include <algorithm>
#include <utility>

#include "osdkit/internal/exchange.h"

namespace osdkit::internal::kit {
namespace {

using mock::Fault;

}  // namespace

FakeBackend::FakeBackend(const Capabilities& capabilities,
                         const DeviceMemory& memory, FlagWord* spare_flags,
                         FakeChip& chip, FakeBus& bus, Clock& clock)
    : CellByCell(capabilities, memory, bus, clock, capabilities.pal_grid.rows),
      DoubleRows(*this, spare_flags),
      chip_(chip),
      settings_(capabilities, clock) {
  if (!Has(Feature::kGlyphMemory)) return;
  TrackRawCells(raw_cells_);
  fonts_.emplace(font_.emplace(*this, transfer_,
                               ShipsAs7456(capabilities) ? &judge_ : nullptr));
}

Status FakeBackend::BeginInit() {
  mutable_link().UseBus(capabilities(), link().flight().bus().profile().clock);
  mutable_link().SetSmallestStep(std::max(writer().Cost(FakeBus::kCellBytes, 1),
                                          settings_.smallest_real_step()));
  probing_ = true;
  started_since_init_ = false;
  OnChipStarting();
  return {};
}

void FakeBackend::Present() {
  CellByCell::Present();
  LayOut();
}

// Every flush and step looks at the world, so that a test need not let time
// pass.
Status FakeBackend::Flush() {
  Wake();
  return Engine::Flush();
}

StepResult FakeBackend::Step(Micros budget) {
  Wake();
  LayOut();
  transfer_.OnNewStep();
  if (watched() && health().state == ChipState::kMissing) SetCheckDue(true);
  return Engine::Step(budget);
}

Work FakeBackend::PrepareStartUp() {
  if (!probing_) {
    if (health().state == ChipState::kRunning) return Work::kNone;
    if (!check_due()) return Work::kChipMissing;
    probing_ = true;
    SetCheckDue(false);
  }
  FakeBus::AddToken(writer());
  return Work::kMore;
}

Cause FakeBackend::OnStartUpSent() {
  probing_ = false;
  if (link().can_read() && !chip_.powered()) {
    OnChipLost(Cause::kNoChip);
    return Cause::kNoChip;
  }
  if (health().state == ChipState::kRunning) return Cause::kOk;
  if (!std::exchange(started_since_init_, true) && link().can_read() &&
      Has(Feature::kVideoDetection)) {
    video_.input = chip_.video;
    UpdateGrid();
  }
  StartChip();
  return Cause::kOk;
}

Work FakeBackend::PrepareCheck() {
  const bool repaints = repaint().period() != Micros::zero();
  if (has_job() || !(watched() || repaints)) return Work::kNone;
  if (link().step_too_small()) {
    return watched() && check_due() ? Work::kMore : Work::kNone;
  }
  if (chip_.fault == Fault::kBusError) {
    FakeBus::AddToken(writer());
    return Work::kMore;
  }

  if (watched()) {
    SetCheckDue(false);
    if (!chip_.was_reset) {
      WatchVideo();
      return Work::kNone;
    }
    OnChipLost(Cause::kNoChip);
    CountFailedCheck();
    return Work::kAgain;
  }
  // What a real backend's repaint would come to.
  if (chip_.was_reset && chip_.powered()) StartChip();
  return Work::kNone;
}

Work FakeBackend::PrepareSettings() {
  Setup wanted = WantedSetup();
  if (sent_setup_ == wanted) return Work::kNone;
  if (FakeBus::AddToken(writer())) setup_in_batch_ = std::move(wanted);
  return Work::kMore;
}

Cause FakeBackend::OnSettingsSent() {
  sent_setup_ = setup_in_batch_;
  if (!chip_.was_reset) {
    chip_.grid = setup_in_batch_.grid;
    chip_.display_on = setup_in_batch_.display_on;
  }
  return Cause::kOk;
}

FakeBackend::Setup FakeBackend::WantedSetup() const {
  Setup setup = {.settings = settings(), .grid = GridWith(double_rows_)};
  for (int row = 0;
       Has(Feature::kRowBrightness) && row < capabilities().pal_grid.rows;
       ++row) {
    setup.levels.push_back(settings_.Get(row));
  }
  setup.display_on = setup.settings.visible == true &&
                     setup.settings.standby != true &&
                     overlay() == Overlay::kAsWanted;
  return setup;
}

bool FakeBackend::AddCell(int index) {
  Cell cell = screen().at(index);
  // As a real chip, which has no such bit, drops the mark of a horizon.
  if (takes_marks())
    cell.glyph = Unpack(CodeOf(cell.glyph) & ~kSceneryBit).glyph;
  return FakeBus::AddCell(writer(), index, cell);
}

void FakeBackend::ClearChip() {
  std::fill(chip_.cells.begin(), chip_.cells.end(), Cell{blank()});
  screen().MarkChipFilled(blank());
}

void FakeBackend::StartChip() {
  chip_.was_reset = !chip_.powered();
  ClearChip();
  sent_setup_.reset();
  OnChipStarted();
}

void FakeBackend::WatchVideo() {
  // On its own sync a 7456 reports none, whatever is at its input.
  const std::optional<VideoStandard> seen =
      settings().sync_source == SyncSource::kInternal ? std::nullopt
                                                      : chip_.video;
  if (!Has(Feature::kVideoDetection) || video_.input == seen) return;
  if (!seen) mutable_events().video_lost = true;
  if (!video_.input) mutable_events().video_found = true;
  video_.input = seen;
  UpdateGrid();
}

void FakeBackend::UpdateGrid() {
  const StandardChoice choice =
      settings().video_standard.value_or(StandardChoice::kAuto);
  if (choice == StandardChoice::kAuto) {
    video_.output = video_.input.value_or(video_.output);
  } else {
    video_.output = choice == StandardChoice::kPal ? VideoStandard::kPal
                                                   : VideoStandard::kNtsc;
  }
  SetGrid(GridWith(chosen()));
}

Grid FakeBackend::GridWith(RowSet double_rows) const {
  return WithDoubleRows(capabilities().GridFor(video_.output), double_rows);
}

Status FakeBackend::Configure(const Settings& changes) {
  OSDKIT_TRY(settings_.Configure(changes));
  UpdateGrid();
  return {};
}

Status FakeBackend::Read(Position first, absl::Span<Cell> cells) {
  const Grid memory = capabilities().pal_grid;
  if (!memory.Contains(first)) return Cause::kOffGrid;
  const int index = first.row * memory.cols + first.col;
  if (std::ssize(cells) > screen().size() - index) return Cause::kOffGrid;
  OSDKIT_TRY(Exchange(*this, {}));
  if (!link().can_read()) return Cause::kCannotRead;
  if (cells.empty()) return {};
  OSDKIT_TRY(ExchangeToken());
  if (chip_.was_reset) return Cause::kNoChip;
  std::copy_n(chip_.cells.begin() + index, cells.size(), cells.begin());
  return {};
}

Status FakeBackend::Erase(EraseTime /*time*/) {
  OSDKIT_TRY(ExchangeToken());
  Clear();
  Present();
  ClearChip();
  probing_ = link().can_read();
  return RunUntilDone();
}

Status FakeBackend::ExchangeToken() {
  std::uint8_t token[] = {0};
  return Exchange(*this, absl::MakeSpan(token));
}

GlyphMemory* FakeBackend::glyph_memory() { return fonts_ ? &*fonts_ : nullptr; }
VideoInput* FakeBackend::video_input() {
  return Has(Feature::kVideoDetection) ? this : nullptr;
}
RowBrightness* FakeBackend::row_brightness() {
  return Has(Feature::kRowBrightness) ? &settings_ : nullptr;
}
RowSizes* FakeBackend::row_sizes() {
  return Has(Feature::kRowSize) ? this : nullptr;
}
DisplayMemory* FakeBackend::display_memory() {
  return Has(Feature::kDisplayMemory) ? this : nullptr;
}

}  // namespace osdkit::internal::kit
