#include "fake_backend.h"

#include <algorithm>
#include <chrono>
#include <limits>

namespace osdkit::internal::kit {
namespace {

using mock::Fault;

constexpr int kMostDoubleRows = std::numeric_limits<std::uint32_t>::digits;

}  // namespace

FakeBackend::FakeBackend(const Capabilities& capabilities, ScreenBuffer screen,
                         FakeChip& chip, Clock& clock)
    : BufferedDevice(capabilities, screen, clock),
      chip_(chip),
      settings_(capabilities, clock),
      glyph_memory_(*this, chip) {}

Status FakeBackend::BeginInit() {
  glyph_memory_.End(Cause::kBusy);
  mutable_health().state = ChipState::kStarting;
  return {};
}

StepResult FakeBackend::Step(Micros budget) {
  if (const Status status = ReachChip(); !status.ok()) {
    glyph_memory_.End(status);
    return {.status = status, .wait = upkeep().check_period};
  }
  if (glyph_memory_.progress().running) {
    glyph_memory_.Advance();
    chip_.display_on = false;
    return {};
  }
  SendSettings();
  if (screen().changed() && budget < CellTime()) {
    return {.status = Cause::kBudgetTooSmall};
  }
  SendCells(budget);
  if (screen().changed()) return {};
  const Micros period = upkeep().check_period;
  return {.done = true,
          .wait = period != Micros::zero() ? period : std::chrono::seconds(1)};
}

Status FakeBackend::ReachChip() {
  Health& health = mutable_health();
  if (health.state == ChipState::kUninitialized) return Cause::kNotInitialized;
  if (chip_.fault == Fault::kBusError) {
    ++health.bus_errors;
    return Fail(Cause::kBusError);
  }

  const bool checks =
      Has(Feature::kReadBack) && (health.state == ChipState::kStarting ||
                                  upkeep().check_period != Micros::zero());
  if (checks && chip_.was_reset && health.state == ChipState::kRunning) {
    ++health.failed_checks;
    health.last_fault = Cause::kNoChip;
    health.state = ChipState::kMissing;
    mutable_events().chip_lost = true;
  }
  if (checks && chip_.fault == Fault::kNoPower) {
    health.state = ChipState::kMissing;
  }
  if (health.state == ChipState::kMissing &&
      (!checks || chip_.fault == Fault::kNoPower)) {
    return Fail(Cause::kNoChip);
  }

  const bool repaints_blindly = chip_.was_reset &&
                                chip_.fault != Fault::kNoPower &&
                                upkeep().repaint_period != Micros::zero();
  if (checks) WatchVideo();
  if (health.state != ChipState::kRunning || repaints_blindly) StartChip();
  return {};
}

Status FakeBackend::Fail(Cause cause) {
  mutable_health().last_fault = cause;
  return cause;
}

void FakeBackend::StartChip() {
  Health& health = mutable_health();
  if (health.state == ChipState::kMissing) {
    ++health.recoveries;
    mutable_events().recovered = true;
  }
  health.state = ChipState::kRunning;
  chip_.was_reset = chip_.fault == Fault::kNoPower;
  std::fill(chip_.cells.begin(), chip_.cells.end(), Cell{charset().blank()});
  screen().MarkChipFilled(charset().blank());
}

void FakeBackend::WatchVideo() {
  if (!Has(Feature::kVideoDetection) || video_.input == chip_.video) return;
  if (mutable_health().state == ChipState::kRunning) {
    if (!chip_.video) mutable_events().video_lost = true;
    if (!video_.input) mutable_events().video_found = true;
  }
  video_.input = chip_.video;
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

  const Grid whole = capabilities().GridFor(video_.output);
  Grid grid = {0, whole.cols};
  for (int height = 0; grid.rows < whole.rows; ++grid.rows) {
    const bool is_double = Get(grid.rows) == RowSize::kDouble;
    height += is_double ? 2 : 1;
    if (height > whole.rows) break;
    if (is_double) grid.double_rows |= 1U << grid.rows;
  }
  SetGrid(grid);
}

void FakeBackend::SendSettings() {
  if (chip_.was_reset) return;
  const Settings wanted = settings();
  chip_.display_on = wanted.visible == true && wanted.standby != true;
  chip_.grid = grid();
}

// An address and a glyph, of two bytes each, and the attributes.
Micros FakeBackend::CellTime() const {
  constexpr std::int64_t kCellBits = 6 * 8;
  const std::int64_t hertz = capabilities().max_clock.value;
  if (hertz == 0) return Micros(1);
  return Micros((kCellBits * std::micro::den + hertz - 1) / hertz);
}

void FakeBackend::SendCells(Micros budget) {
  Micros spent = {};
  while (screen().changed() && budget - spent >= CellTime()) {
    int index = screen().NextChanged(next_cell_);
    if (index == screen().size()) index = screen().NextChanged(0);
    if (!chip_.was_reset) chip_.cells[index] = screen().at(index);
    screen().MarkSent(index);
    next_cell_ = index + 1;
    spent += CellTime();
  }
  chip_.bus_time += spent;
  clock().Sleep(spent);
}

Status FakeBackend::Configure(const Settings& changes) {
  OSDKIT_TRY(settings_.Configure(changes));
  UpdateGrid();
  return {};
}

Status FakeBackend::Set(int row, RowSize size) {
  if (!Get(row)) return Cause::kOffGrid;
  if (size > RowSize::kDouble) return Cause::kOutOfRange;
  double_rows_ &= ~(1U << row);
  if (size == RowSize::kDouble) double_rows_ |= 1U << row;
  UpdateGrid();
  return {};
}

std::optional<RowSize> FakeBackend::Get(int row) const {
  if (row < 0 ||
      row >= std::min(capabilities().pal_grid.rows, kMostDoubleRows)) {
    return std::nullopt;
  }
  return ((double_rows_ >> row) & 1U) != 0 ? RowSize::kDouble
                                           : RowSize::kNormal;
}

Status FakeBackend::Read(Position first, absl::Span<Cell> cells) {
  const Grid memory = capabilities().pal_grid;
  if (!memory.Contains(first)) return Cause::kOffGrid;
  const int index = first.row * memory.cols + first.col;
  if (std::ssize(cells) > screen().size() - index) return Cause::kOffGrid;
  OSDKIT_TRY(ReachChip());
  if (!Has(Feature::kReadBack)) return Cause::kCannotRead;
  std::copy_n(chip_.cells.begin() + index, cells.size(), cells.begin());
  return {};
}

Status FakeBackend::Erase(EraseTime /*time*/) {
  OSDKIT_TRY(ReachChip());
  Clear();
  return Flush();
}

GlyphMemory* FakeBackend::glyph_memory() {
  return Has(Feature::kGlyphMemory) ? &glyph_memory_ : nullptr;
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
