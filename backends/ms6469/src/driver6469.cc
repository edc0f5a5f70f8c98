#include "osdkit/internal/driver6469.h"

namespace osdkit::internal {
namespace {

constexpr Hertz kSlowestOscillator = Megahertz(4);
constexpr Hertz kFastestOscillator = Megahertz(8);
constexpr Hertz kSlowestClock = Kilohertz(10);

}  // namespace

Status Driver6469::BeginInit() {
  if (options_.oscillator < kSlowestOscillator ||
      options_.oscillator > kFastestOscillator) {
    return {Cause::kOutOfRange, "the LC oscillator must run at 4 to 8 MHz"};
  }
  if (options_.max_clock < kSlowestClock) {
    return {Cause::kOutOfRange, "the bus clock must be at least 10 kHz"};
  }
  mutable_link().UseBus(capabilities(), options_.max_clock);
  mutable_link().SetSmallestStep(
      LoneCharacterCost(writer(), timings_.command, LongestCharacterWait()));
  Restart();
  // Section 3: power-on takes a clear's time, and a little more.
  mutable_link().Hold(timings_.clear + ClearTime());
  return {};
}

Work Driver6469::PrepareStartUp() {
  if (state() == ChipState::kRunning) return Work::kNone;
  if (AddCommand(writer(), ClearVram(0), command_wait())) {
    mutable_link().Hold(ClearTime());
  }
  return Work::kMore;
}

Cause Driver6469::OnStartUpSent() {
  screen().MarkChipFilled(kNoCharacter);
  settings_.OnChipReset();
  OnChipStarted();
  return Cause::kOk;
}

Work Driver6469::PrepareSettings() {
  settings_.UpdateDisplay(overlay(), screen().changed() || repaint().owed());
  return settings_.Prepare(writer(), command_wait());
}

void Driver6469::SetWanted(const Wanted6469& wanted) {
  settings_.SetWanted(wanted);
  Wake();
}

Micros32 Driver6469::ClearTime() const {
  return timings_.clear +
         RoundedUp(TimeOf(timings_.clear_cycles, options_.oscillator));
}

Micros32 Driver6469::CharacterWaitFor(int size, bool display_on) const {
  Nanos32 wait = timings_.command +
                 TimeOf(timings_.character_cycles * size, options_.oscillator);
  if (display_on) {
    wait += timings_.sync_pulse;
    if (options_.character_wait == CharacterWait::kSafe) wait += timings_.line;
  }
  return RoundedUp(wait);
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
  return AddChanged6469(writer(), screen(), software_blink().filter(), Waits(),
                        first);
}

int Driver6469::AddCells(int first, int end) {
  return AddAll6469(writer(), screen(), software_blink().filter(), Waits(),
                    first, end);
}

// The chip cannot be asked whether it has lost power, so the settings go with
// every row.
int Driver6469::AddRefresh(int part, int item) {
  return settings_.AddRefresh(writer(), command_wait(), part, item);
}

// In standby the settings start the oscillator for cells, and then stop it.
Work Driver6469::AwaitDisplayMemory() {
  using display_control::kOscillatorOn;
  if (!wanted().display.Has(kOscillatorOn)) Wake();
  return settings_.display_on_chip().Has(kOscillatorOn) ? Work::kNone
                                                        : Work::kAgain;
}

}  // namespace osdkit::internal
