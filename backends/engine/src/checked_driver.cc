#include "osdkit/internal/checked_driver.h"

#include <cstdint>

#include "command_lists.h"

namespace osdkit::internal {

Status CheckedDriver::BeginInit() {
  OSDKIT_TRY(CommandDriver::BeginInit());
  phase_ = Phase::kStartingUp;
  return {};
}

StepResult CheckedDriver::Step(Micros budget) {
  StepResult result = CommandDriver::Step(budget);
  // A flush does not wait for a chip that may not be there.
  if (result.status.ok() && state() == ChipState::kMissing &&
      link().holding() && !link().flight().running()) {
    result.status = health().last_fault;
  }
  return result;
}

Work CheckedDriver::PrepareStartUp() {
  if (!link().can_read()) return CommandDriver::PrepareStartUp();
  if (state() == ChipState::kRunning) return Work::kNone;
  if (phase_ == Phase::kWaiting) {
    if (!check_due()) return Work::kChipMissing;
    next_of_start_up_ = 0;
    phase_ = Phase::kStartingUp;
  }
  if (const Work work = AddStartUp(); work != Work::kNone) return work;
  if (AddCheck()) phase_ = Phase::kChecking;
  return Work::kMore;
}

Cause CheckedDriver::OnStartUpSent() {
  if (phase_ != Phase::kChecking) return Cause::kOk;
  phase_ = Phase::kWaiting;
  if (!HasPassed()) {
    OnChipLost(Cause::kNoChip);
    return Cause::kNoChip;
  }
  EndStartUp();
  return Cause::kOk;
}

Work CheckedDriver::PrepareCheck() {
  if (!watched() || !check_due()) return Work::kNone;
  return AddCheck() ? Work::kNone : Work::kMore;
}

Cause CheckedDriver::OnCheckSent() {
  if (!HasPassed()) {
    OnChipLost(Cause::kNoChip);
    CountFailedCheck();
  }
  return Cause::kOk;
}

void CheckedDriver::OnBusError() {
  CommandDriver::OnBusError();
  if (phase_ == Phase::kChecking) phase_ = Phase::kStartingUp;
}

// Into the empty batch, so that its answers come first.
bool CheckedDriver::AddCheck() {
  if (!TakeWhole(mutable_link(), [this](Commands& chip) { SendCheck(chip); })) {
    return false;
  }
  writer().KeepAnswersOfEndedBursts();
  check_bytes_ = static_cast<std::uint8_t>(writer().size());
  // Now, as the next may fall due while this one is on the bus.
  SetCheckDue(false);
  return true;
}

}  // namespace osdkit::internal
