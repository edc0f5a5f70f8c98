#include "osdkit/internal/driver6469.h"

#include <chrono>
#include <cstdint>

namespace osdkit::internal {
namespace {

constexpr Hertz kSlowestOscillator = Megahertz(4);
constexpr Hertz kFastestOscillator = Megahertz(8);
constexpr Hertz kSlowestClock = Kilohertz(10);

constexpr std::uint32_t Bit(int slot) { return std::uint32_t{1} << slot; }

}  // namespace

Driver6469::Driver6469(const Capabilities& capabilities,
                       const Timings6469& timings, const DeviceMemory& memory,
                       Bus& bus, Clock& clock, const Ms6469Options& options)
    : BusDevice(capabilities, memory, bus, clock, kRows6469),
      timings_(timings),
      options_(options) {
  if (options.amplitude == VideoAmplitude::kTwoVolts) {
    wanted_.level = kOutputLevelOp.With(kTwoVoltAmplitude);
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
  AbandonJob(Cause::kBusy);
  Restart();
  phase_ = Phase::kPowerOn;
  return {};
}

void Driver6469::Restart() {
  // A batch that is still on the bus runs out unheeded.
  clear_in_flight_ = job_in_flight_ = false;
  Wake();
  mutable_health().state = ChipState::kStarting;
  phase_ = Phase::kClear;
}

void Driver6469::SetWanted(const Wanted6469& wanted) {
  if (wanted.level != wanted_.level) unsent_ |= Bit(kLevelSlot);
  if (wanted.position != wanted_.position) unsent_ |= Bit(kPositionSlot);
  if (wanted.background != wanted_.background) unsent_ |= Bit(kBackgroundSlot);
  unsent_ |=
      static_cast<std::uint32_t>(wanted.double_rows ^ wanted_.double_rows)
      << kFirstRowSlot;
  wanted_ = wanted;
  Wake();

  // The rows that fit in the height of twelve normal ones.
  Grid grid = {0, kCols6469};
  for (int height = 0; grid.rows < kRows6469; ++grid.rows) {
    const std::uint32_t is_double = wanted.double_rows & Bit(grid.rows);
    height += is_double != 0 ? 2 : 1;
    if (height > kRows6469) break;
    grid.double_rows |= is_double;
  }
  SetGrid(grid);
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
  const bool display_on = (display_on_chip_.bits & kDisplayOn) != 0;
  // Around vertical sync it is the top row's size that counts.
  const bool top_row_counts = display_on && (wanted_.double_rows & 1U) != 0;
  return {.command = timings_.command,
          .normal_row = CharacterWaitFor(top_row_counts ? 2 : 1, display_on),
          .double_row = CharacterWaitFor(2, display_on),
          .double_rows = wanted_.double_rows};
}

Command Driver6469::CommandAt(int slot) const {
  if (slot < kLevelSlot) return kOperatingMode[slot - kFirstModeSlot];
  if (slot == kLevelSlot) return wanted_.level;
  if (slot == kPositionSlot) return wanted_.position;
  if (slot == kBackgroundSlot) return wanted_.background;
  const int row = slot - kFirstRowSlot;
  return kRowSizeOp.With(
      ((wanted_.double_rows & Bit(row)) != 0 ? kDoubleSize : 0) | row);
}

Command Driver6469::NextDisplayControl() const {
  unsigned bits = wanted_.display.bits;
  // Without its oscillator the chip can neither show characters nor take them.
  if (!painted() || (bits & kOscillatorOn) == 0) bits &= ~kDisplayOn;
  if (screen().changed()) bits |= kOscillatorOn;
  return kDisplayControlOp.With(bits);
}

Work Driver6469::Prepare(bool /*quiet*/) {
  clear_in_flight_ = job_in_flight_ = settings_in_flight_ = false;
  if (phase_ == Phase::kPowerOn) {
    phase_ = Phase::kClear;
    Hold(timings_.clear + ClearTime());
    return Work::kAgain;
  }
  if (phase_ == Phase::kClear) {
    clear_in_flight_ = AddCommand(writer(), kClearOp.With(0), timings_.command);
    return Work::kSend;
  }

  if (!AddSettings() || !AddDisplayControl(NextDisplayControl())) {
    return Work::kSend;
  }
  if (job() != nullptr) {
    if (!writer().empty()) return Work::kSend;
    job_in_flight_ = true;
    return job()->Prepare();
  }
  if (!screen().changed()) return writer().empty() ? Work::kNone : Work::kSend;
  Plan6469(*this, Waits());
  return Work::kSend;
}

bool Driver6469::AddSettings() {
  for (int slot = 0; unsent_ != 0; ++slot) {
    if ((unsent_ & Bit(slot)) == 0) continue;
    if (!AddCommand(writer(), CommandAt(slot), timings_.command)) return false;
    unsent_ &= ~Bit(slot);
    settings_in_flight_ = true;
  }
  return true;
}

bool Driver6469::AddDisplayControl(Command command) {
  if (command == display_on_chip_ && !display_in_doubt_) return true;
  if (!AddCommand(writer(), command, timings_.command)) return false;
  display_on_chip_ = command;
  display_in_doubt_ = false;
  return true;
}

Cause Driver6469::OnSent() {
  if (job_in_flight_) return job()->OnSent();
  if (clear_in_flight_) {
    Hold(ClearTime());
    phase_ = Phase::kRunning;
    mutable_health().state = ChipState::kRunning;
    OnChipFilled(kNoCharacter);
    display_on_chip_ = kDisplayControlOp.With(kOscillatorOn);
    unsent_ = (Bit(kFirstRowSlot) - 1) |
              static_cast<std::uint32_t>(wanted_.double_rows) << kFirstRowSlot;
  }
  return Cause::kOk;
}

void Driver6469::OnBusError() {
  // The last byte that went out may have been a clear.
  Hold(phase_ == Phase::kRunning ? Micros(LongestCharacterWait())
                                 : ClearTime());
  if (settings_in_flight_) unsent_ = Bit(kSlots) - 1;
  display_in_doubt_ = true;
}

// The chip cannot be asked whether it has lost power, so each row goes with all
// that it needs to be seen.
void Driver6469::OnRepaint(int part) {
  // The mode's words must stay in order, so a round that has begun is not begun
  // again.
  const std::uint32_t modes = Bit(kLevelSlot) - 1;
  if ((unsent_ & modes) == 0) unsent_ |= modes;
  unsent_ |= (Bit(kFirstRowSlot) - 1) & ~modes;
  unsent_ |= Bit(kFirstRowSlot + part);
  display_in_doubt_ = true;
}

}  // namespace osdkit::internal
