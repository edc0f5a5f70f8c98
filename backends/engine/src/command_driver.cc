#include "osdkit/internal/command_driver.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iterator>
#include <limits>
#include <utility>

namespace osdkit::internal {
namespace {

constexpr int kListEnd = std::numeric_limits<int>::max();

// Takes the commands of a list from number `first` up to `end`, while they fit.
class Taker final : public StartUpCommands {
 public:
  Taker(Engine& engine, int first, int end = kListEnd)
      : engine_(engine), next_(first), end_(end) {}

  void Send(absl::Span<const std::uint8_t> bytes, Pause busy) override {
    if (IsWanted() && engine_.writer().TryPutSelect(bytes, busy)) ++next_;
  }
  void Wait(Micros length) override {
    if (!IsWanted()) return;
    // Hold() adds a microsecond.
    engine_.Hold(std::min(length, Micros::max() - Micros(1)));
    end_ = ++next_;
  }

  // The first command that is left, or kListEnd for none.
  int next() const { return next_ < listed_ ? next_ : kListEnd; }

 private:
  bool IsWanted() { return listed_++ == next_ && next_ < end_; }

  Engine& engine_;
  int listed_ = 0;
  int next_;
  int end_;
};

// Sums up a list of commands, and sends none.
struct Tally final : StartUpCommands {
  explicit Tally(const BatchWriter& costs) : writer(costs) {}

  void Send(absl::Span<const std::uint8_t> command, Pause busy) override {
    if (command.empty() || std::ssize(command) > BatchWriter::kSureBytes) {
      has_bad_size = true;
      return;
    }
    const auto size = static_cast<int>(command.size());
    const Nanos cost = writer.Cost(size, 1) + busy;
    ++commands;
    bytes += size;
    total += cost;
    dearest = std::max(dearest, cost);
    longest_busy = std::max(longest_busy, busy);
  }
  void Wait(Micros /*length*/) override {}

  const BatchWriter& writer;
  int commands = 0;
  int bytes = 0;
  std::chrono::nanoseconds total{};
  Nanos dearest{};
  Pause longest_busy{};
  bool has_bad_size = false;
};

CommandDriver& DriverOf(Engine& engine) {
  return static_cast<CommandDriver&>(engine);
}

}  // namespace

CommandDriver::CommandDriver(const Capabilities& capabilities,
                             const DeviceMemory& memory, Bus& bus, Clock& clock)
    : CellByCell(capabilities, memory, bus, clock, capabilities.pal_grid.rows) {
  SetTask(Rank::kStartUp, &start_up_);
  SetTask(Rank::kSettings, &settings_);
}

Status CommandDriver::BeginInit() {
  const Capabilities& chip = capabilities();
  UseBus(chip.max_clock);
  Tally all(writer());
  SendCell(all, {chip.pal_grid.rows - 1, chip.pal_grid.cols - 1},
           {Glyph() + (chip.glyphs - chip.reserved_glyphs - 1),
            {.blink = chip.Has(Feature::kBlink),
             .invert = chip.Has(Feature::kInvert),
             .grey_background = chip.Has(Feature::kGreyBackground)}});
  const Tally cell = all;
  SendSettings(all, true);
  if (all.commands - cell.commands > kRefreshed) {
    return {Cause::kInvalidArgument,
            "the settings must be at most 255 commands"};
  }
  StartUp(all);
  if (all.has_bad_size) {
    return {Cause::kInvalidArgument,
            "a command must have 1 to 32 bytes, and be busy for at most 65 ms"};
  }
  if (cell.commands == 0 || cell.commands > kMostCommandsInCell ||
      cell.bytes > BatchWriter::kSureBytes) {
    return {Cause::kInvalidArgument,
            "a cell must take 1 to 8 commands, and at most 32 bytes"};
  }
  SetSmallestStep(std::max<Nanos>(cell.total, all.dearest));
  longest_busy_ = all.longest_busy;
  start_up_.Rewind();
  OnChipStarting();
  return {};
}

Work CommandDriver::StartUpTask::Prepare(Engine& engine) {
  if (engine.mutable_health().state == ChipState::kRunning) return Work::kNone;
  if (next_ == kListEnd) {
    engine.screen().MarkChanged(0, engine.screen().size());
    engine.OnChipStarted();
    return Work::kNone;
  }
  Taker taker(engine, next_);
  DriverOf(engine).StartUp(taker);
  return std::exchange(next_, taker.next()) != taker.next() ? Work::kAgain
                                                            : Work::kMore;
}

void CommandDriver::StartUpTask::OnFailed(Engine& engine,
                                          const Status& /*why*/) {
  Rewind();
  engine.Hold(DriverOf(engine).longest_busy_);
}

Status CommandDriver::Configure(const Settings& changes) {
  if (changes != Settings{.visible = changes.visible}) {
    return {Cause::kUnsupported, "the chip lacks one of these settings"};
  }
  visible_ = changes.visible.value_or(visible_);
  Wake();
  return {};
}

void CommandDriver::ResendSettings() {
  settings_.Rewind();
  Wake();
}

Work CommandDriver::SettingsTask::Prepare(Engine& engine) {
  CommandDriver& driver = DriverOf(engine);
  const bool show = driver.visible_ && engine.drawn_cells().painted();
  if (std::exchange(shown_, show) != show) Rewind();
  if (next_ == kListEnd) return Work::kNone;
  Taker taker(engine, next_);
  driver.SendSettings(taker, shown_);
  next_ = taker.next();
  return next_ == kListEnd ? Work::kNone : Work::kMore;
}

int CommandDriver::AddRefresh(int /*part*/, int item) {
  Taker taker(*this, item, item + 1);
  SendSettings(taker, settings_.shown());
  return std::min(taker.next(), kRefreshed);
}

bool CommandDriver::AddCell(int index) {
  const BatchWriter without = writer();
  const int cols = capabilities().pal_grid.cols;
  Taker taker(*this, 0);
  SendCell(taker, {index / cols, index % cols}, screen().at(index));
  if (taker.next() != kListEnd) writer() = without;
  return taker.next() == kListEnd;
}

}  // namespace osdkit::internal
