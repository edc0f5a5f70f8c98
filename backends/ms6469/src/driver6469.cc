#include "osdkit/internal/driver6469.h"

#include <chrono>

#include "osdkit/internal/double_rows.h"

namespace osdkit::internal {
namespace {

constexpr Hertz kSlowestOscillator = Megahertz(4);
constexpr Hertz kFastestOscillator = Megahertz(8);
constexpr Hertz kSlowestClock = Kilohertz(10);

}  // namespace

Driver6469::Driver6469(const Capabilities& capabilities,
                       const Timings6469& timings, const DeviceMemory& memory,
                       Bus& bus, Clock& clock, const Ms6469Options& options)
    : Engine(capabilities, memory, bus, clock, kRows6469),
      timings_(timings),
      options_(options) {
  SetTask(Rank::kStartUp, &startup_);
  SetTask(Rank::kSettings, &settings_);
  if (options.amplitude == VideoAmplitude::kTwoVolts) {
    settings_.SetWanted({.level = output_level::kTwoVolts});
  }
}

Status Driver6469::BeginInit() {
  if (options_.oscillator < kSlowestOscillator ||
      options_.oscillator > kFastestOscillator) {
    return {Cause::kOutOfRange, "the LC oscillator must run at 4 to 8 MHz"};
  }
  if (options_.max_clock < kSlowestClock) {
    return {Cause::kOutOfRange, "the bus clock must be at least 10 kHz"};
  }
  UseBus(options_.max_clock);
  SetSmallestStep(
      LoneCharacterCost(writer(), timings_.command, LongestCharacterWait()));
  Restart();
  // Section 3: power-on takes a clear's time, and a little more.
  Hold(timings_.clear + ClearTime());
  return {};
}

Work Driver6469::Startup::Prepare(Engine& engine) {
  if (engine.mutable_health().state == ChipState::kRunning) return Work::kNone;
  const Driver6469& driver = Of(engine);
  if (AddCommand(engine.writer(), ClearVram(0), driver.command_wait())) {
    engine.Hold(driver.ClearTime());
  }
  return Work::kMore;
}

Cause Driver6469::Startup::OnSent(Engine& engine) {
  engine.screen().MarkChipFilled(kNoCharacter);
  engine.OnChipStarted();
  return Cause::kOk;
}

void Driver6469::Startup::OnFailed(Engine& engine, const Status& /*why*/) {
  engine.Hold(Of(engine).LongestCharacterWait());
}

void Driver6469::SetWanted(const Wanted6469& wanted) {
  const bool resized = wanted.double_rows != this->wanted().double_rows;
  settings_.SetWanted(wanted);
  Wake();
  if (resized) SetDoubleRowsOfGrid(wanted.double_rows);
}

void Driver6469::SetDoubleRowsOfGrid(std::uint32_t double_rows) {
  SetGrid(WithDoubleRows({kRows6469, kCols6469}, double_rows));
}

Micros Driver6469::ClearTime() const {
  return timings_.clear + std::chrono::ceil<Micros>(TimeOf(
                              timings_.clear_cycles, options_.oscillator));
}

Pause Driver6469::CharacterWaitFor(int size, bool display_on) const {
  Nanos wait = timings_.command +
               TimeOf(timings_.character_cycles * size, options_.oscillator);
  if (display_on) {
    wait += timings_.sync_pulse;
    if (options_.character_wait == CharacterWait::kSafe) wait += timings_.line;
  }
  return Pause(std::chrono::ceil<Micros>(wait).count());
}

Waits6469 Driver6469::Waits() const {
  const bool display_on =
      settings_.display_on_chip().Has(display_control::kDisplayOn);
  // Around vertical sync it is the top row's size that counts.
  const bool top_row_counts = display_on && (wanted().double_rows & 1U) != 0;
  return {.command = timings_.command,
          .normal_row = CharacterWaitFor(top_row_counts ? 2 : 1, display_on),
          .double_row = CharacterWaitFor(2, display_on),
          .double_rows = wanted().double_rows};
}

int Driver6469::AddChangedCells(int first) {
  return AddChanged6469(*this, Waits(), first);
}

int Driver6469::AddCells(int first, int end) {
  return AddAll6469(*this, Waits(), first, end);
}

// The chip cannot be asked whether it has lost power, so the settings go with
// every row.
int Driver6469::AddRefresh(int part, int item) {
  return settings_.AddRefresh(*this, part, item);
}

// In standby the settings start the oscillator for cells, and then stop it.
Work Driver6469::AwaitDisplayMemory() {
  using display_control::kOscillatorOn;
  if (!wanted().display.Has(kOscillatorOn)) Wake();
  return settings_.display_on_chip().Has(kOscillatorOn) ? Work::kNone
                                                        : Work::kAgain;
}

}  // namespace osdkit::internal
