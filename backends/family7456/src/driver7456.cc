// The running chip: health checks, settings and cells.

#include "osdkit/internal/driver7456.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace osdkit::internal {
namespace {

// Two rows a part: fewer would cost more in addresses than upkeep's budget has.
constexpr int kRepaintParts = kRows7456 / 2;

}  // namespace

Driver7456::Driver7456(const Chip7456& chip, const DeviceMemory& memory,
                       Bus& bus, Clock& clock, const Options7456& options)
    : BusDevice(chip.capabilities, memory, bus, clock, kRepaintParts),
      chip_(chip),
      options_(options) {}

void Driver7456::SetWanted(const Wanted7456& wanted) {
  wanted_ = wanted;
  FollowVideo();
}

void Driver7456::FollowVideo() {
  if (wanted_.follow_input && input()) {
    wanted_.vm0 = wanted_.vm0.With(vm0::kPal, input() == VideoStandard::kPal);
  }
  SetGrid(chip_.capabilities.GridFor(output()));
}

Vm0 Driver7456::NextVm0() const {
  const Vm0 base = hidden_for_glyphs_ ? vm0_on_chip_ : wanted_.vm0;
  const Vm0 next = hidden_for_glyphs_ || hidden_until_painted_
                       ? base.With(vm0::kEnable, false)
                       : base;
  // The health check needs a value that a reset chip does not have. Alone, this
  // bit changes nothing.
  return next.bits != 0 ? next : vm0::kInternalSync;
}

Idle Driver7456::Prepare() {
  sent_ = {};
  if (startup_.running() || mutable_health().state != ChipState::kRunning) {
    return PrepareStartup();
  }
  if (hidden_until_painted_ && !screen().changed())
    hidden_until_painted_ = false;
  if (!AddUpkeepAndSettings()) return Idle::kNoRoom;

  if (job() == nullptr && restorer_ != nullptr) restorer_->Resume();
  if (job() != nullptr) {
    if (!writer().empty()) return Idle::kNoRoom;
    const Idle idle = job()->Prepare();
    sent_.job = true;
    planner_.ForgetRegisters();
    return idle;
  }
  return screen().changed() ? PrepareCells() : Idle::kDone;
}

// Returns whether more may follow in this batch.
bool Driver7456::AddUpkeepAndSettings() {
  const Vm0 vm0 = NextVm0();
  const bool write_vm0 =
      vm0 != vm0_on_chip_ || (vm0_in_doubt_ && !hidden_for_glyphs_);
  // Writing VM0 would wipe out the sign of a reset, so it is checked first.
  const bool check =
      check_due() || (write_vm0 && upkeep().check_period != Micros::zero());
  if (check && can_read()) {
    static constexpr auto kReads = Accesses(kRead<Vm0>, kRead<Stat>);
    sent_.status = video_.WantsStatus();
    if (!writer().Append({kReads.data(), sent_.status ? 4U : 2U})) return false;
    writer().KeepAnswers();
    sent_.check = true;
  }
  SetCheckDue(false);

  if (wanted_.registers.changed()) {
    wanted_.registers.Send(writer());
    sent_.registers = true;
    if (wanted_.registers.changed()) return false;
  }
  if (!write_vm0) return true;
  sent_.vm0 = writer().Append(Accesses(vm0));
  vm0_in_flight_ = vm0;
  return false;
}

Idle Driver7456::PrepareCells() {
  Nanos withheld{};
  if (options_.blanking != nullptr && vm0_on_chip_.Has(vm0::kEnable)) {
    if (!writer().empty()) return Idle::kNoRoom;
    const BlankingWindow window = options_.blanking->Check(
        clock().Now(), output(), std::chrono::ceil<Micros>(smallest_step()));
    if (window.open_for == Micros::zero()) return AwaitBlanking(window);
    withheld = std::max(writer().budget() - window.open_for, Nanos::zero());
  }
  writer().SetBudget(writer().budget() - withheld);
  planner_.Plan(screen(), blink_filter(), sweep(), writer());
  writer().SetBudget(writer().budget() + withheld);
  if (sweep().next == kCells7456) hidden_until_painted_ = false;
  return Idle::kNoRoom;
}

Idle Driver7456::AwaitBlanking(const BlankingWindow& window) {
  if (window.closed_for != Micros::zero() || !can_read()) {
    constexpr Micros kLeast{50};
    Hold(std::max(window.closed_for, kLeast));
    return Idle::kAgain;
  }
  sent_.blanking_poll = writer().Append(Accesses(kRead<Stat>));
  if (sent_.blanking_poll) writer().KeepAnswers();
  return Idle::kNoRoom;
}

Cause Driver7456::OnSent() {
  if (sent_.startup) return OnStartupSent();
  if (sent_.job) {
    const Cause cause = job()->OnSent();
    const bool chip_failed =
        cause == Cause::kNoChip || cause == Cause::kTimeout;
    return chip_failed ? OnChipLost(cause) : cause;
  }
  if (sent_.blanking_poll) {
    const auto status = AnswerTo<Stat>(0, writer().answers());
    options_.blanking->OnStatus(batch_start(),
                                !status.Has(stat::kVsyncInactive));
  }
  if (sent_.check) OnChecked();
  if (sent_.vm0) {
    vm0_on_chip_ = vm0_in_flight_;
    vm0_in_doubt_ = false;
    Hold(vm0_on_chip_.Has(vm0::kEnable) ? chip_.timings.display_on
                                        : chip_.timings.display_off);
  }
  return Cause::kOk;
}

void Driver7456::OnChecked() {
  const auto vm0 = AnswerTo<Vm0>(0, writer().answers());
  // After a bus error the chip may have either the old value or the new.
  if (vm0 != vm0_on_chip_ && !(vm0_in_doubt_ && vm0 == vm0_in_doubt_value_)) {
    ++mutable_health().failed_checks;
    OnChipLost(Cause::kNoChip);
    // A chip that was only reset is brought back within this step.
    SetCheckDue(true);
    return;
  }
  if (!sent_.status) return video_.OnCheckWithoutStatus();

  const bool had_video = input().has_value();
  if (!video_.OnStatus(AnswerTo<Stat>(1, writer().answers()))) return;
  if (!input()) mutable_events().video_lost = true;
  if (!had_video) mutable_events().video_found = true;
  FollowVideo();
}

void Driver7456::OnRepaint(int part) {
  planner_.ForgetRegisters();
  if (part != 0) return;
  wanted_.registers.MarkAllChanged();
  if (!can_read()) vm0_in_doubt_ = true;
}

}  // namespace osdkit::internal
