#include "fake_backend.h"

#include <algorithm>
#include <utility>

#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/exchange.h"

namespace osdkit::internal::kit {
namespace {

using mock::Fault;

}  // namespace

FakeBackend::FakeBackend(const Capabilities& capabilities,
                         const DeviceMemory& memory, FakeChip& chip,
                         FakeBus& bus, Clock& clock)
    : CellByCell(capabilities, memory, bus, clock, capabilities.pal_grid.rows),
      LargeRows(static_cast<BufferedDevice&>(*this)),
      chip_(chip),
      settings_(capabilities, clock) {
  SetTask(Rank::kStartUp, &start_up_task_);
  SetTask(Rank::kCheck, &check_task_);
  SetTask(Rank::kSettings, &settings_task_);
}

Status FakeBackend::BeginInit() {
  UseBus(flight().bus().profile().clock);
  SetSmallestStep(std::max(writer().Cost(FakeBus::kCellBytes, 1),
                           settings_.smallest_real_step()));
  start_up_task_.probing = true;
  start_up_task_.started_since_init = false;
  OnChipStarting();
  return {};
}

DrawResult FakeBackend::Clear() {
  const DrawResult result = CellByCell::Clear();
  OnClear();
  return result;
}

void FakeBackend::Present() {
  CellByCell::Present();
  OnPresent();
}

// Every step looks at the world, so that a test need not let time pass.
StepResult FakeBackend::Step(Micros budget) {
  Wake();
  transfer_.OnNewStep();
  if (watched() && health().state == ChipState::kMissing) SetCheckDue(true);
  return Engine::Step(budget);
}

Work FakeBackend::StartUpTask::Prepare(Engine& engine) {
  if (!probing) {
    if (engine.health().state == ChipState::kRunning) return Work::kNone;
    if (!engine.check_due()) return Work::kChipMissing;
    probing = true;
    engine.SetCheckDue(false);
  }
  FakeBus::AddToken(engine.writer());
  return Work::kMore;
}

Cause FakeBackend::StartUpTask::OnSent(Engine& engine) {
  FakeBackend& fake = Of(engine);
  probing = false;
  if (engine.can_read() && !fake.chip_.powered()) {
    engine.OnChipLost(Cause::kNoChip);
    return Cause::kNoChip;
  }
  if (engine.health().state == ChipState::kRunning) return Cause::kOk;
  if (!std::exchange(started_since_init, true) && engine.can_read() &&
      fake.Has(Feature::kVideoDetection)) {
    fake.video_.input = fake.chip_.video;
    fake.UpdateGrid();
  }
  fake.StartChip();
  return Cause::kOk;
}

void FakeBackend::StartUpTask::OnFailed(Engine& engine, const Status& /*why*/) {
  probing |= engine.can_read();
}

Work FakeBackend::CheckTask::Prepare(Engine& engine) {
  FakeBackend& fake = Of(engine);
  const FakeChip& chip = fake.chip_;
  const bool in_exchange = engine.has_job() && !engine.hidden_for_glyphs();
  const bool repaints = engine.upkeep().repaint_period != Micros::zero();
  if (in_exchange || !(fake.watched() || repaints)) return Work::kNone;
  if (engine.step_too_small()) {
    return fake.watched() && engine.check_due() ? Work::kMore : Work::kNone;
  }
  if (chip.fault == Fault::kBusError) {
    FakeBus::AddToken(engine.writer());
    return Work::kMore;
  }

  if (fake.watched()) {
    engine.SetCheckDue(chip.was_reset);
    if (!chip.was_reset) {
      fake.WatchVideo();
      return Work::kNone;
    }
    ++engine.mutable_health().failed_checks;
    engine.OnChipLost(Cause::kNoChip);
    return Work::kAgain;
  }
  // What a real backend's repaint would come to.
  if (chip.was_reset && chip.powered()) fake.StartChip();
  return Work::kNone;
}

Work FakeBackend::SettingsTask::Prepare(Engine& engine) {
  Setup wanted = Of(engine).WantedSetup();
  if (sent == wanted) return Work::kNone;
  if (FakeBus::AddToken(engine.writer())) in_batch = std::move(wanted);
  return Work::kMore;
}

Cause FakeBackend::SettingsTask::OnSent(Engine& engine) {
  sent = in_batch;
  if (FakeChip& chip = Of(engine).chip_; !chip.was_reset) {
    chip.grid = in_batch.grid;
    chip.display_on = in_batch.display_on;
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
                     drawn_cells().painted() && !hidden_for_glyphs();
  return setup;
}

bool FakeBackend::AddCell(int index) {
  return FakeBus::AddCell(writer(), index, screen().at(index));
}

void FakeBackend::ClearChip() {
  std::fill(chip_.cells.begin(), chip_.cells.end(), Cell{charset().blank()});
  screen().MarkChipFilled(charset().blank());
}

void FakeBackend::StartChip() {
  chip_.was_reset = !chip_.powered();
  ClearChip();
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
  SetGrid(GridWith(InGrid()));
}

Grid FakeBackend::GridWith(std::uint32_t double_rows) const {
  return WithDoubleRows(capabilities().GridFor(video_.output), double_rows);
}

Status FakeBackend::Configure(const Settings& changes) {
  OSDKIT_TRY(settings_.Configure(changes));
  UpdateGrid();
  return {};
}

void FakeBackend::SetOnChip(std::uint32_t double_rows) {
  double_rows_ = double_rows;
  UpdateGrid();
}

Status FakeBackend::Read(Position first, absl::Span<Cell> cells) {
  const Grid memory = capabilities().pal_grid;
  if (!memory.Contains(first)) return Cause::kOffGrid;
  const int index = first.row * memory.cols + first.col;
  if (std::ssize(cells) > screen().size() - index) return Cause::kOffGrid;
  OSDKIT_TRY(Exchange(*this, {}));
  if (!can_read()) return Cause::kCannotRead;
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
  start_up_task_.probing = can_read();
  return RunUntilDone();
}

Status FakeBackend::ExchangeToken() {
  std::uint8_t token[] = {0};
  return Exchange(*this, absl::MakeSpan(token));
}

GlyphMemory* FakeBackend::glyph_memory() {
  return Has(Feature::kGlyphMemory) ? &font_job_ : nullptr;
}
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
