// The running chip: health checks, settings and cells.

#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {

void Driver7456::SetWanted(const Wanted7456& wanted) {
  wanted_ = wanted;
  FollowVideo();
}

void Driver7456::FollowVideo() {
  Wake();
  if (wanted_.follow_input && video_.has_input()) {
    wanted_.vm0 = wanted_.vm0.With(vm0::kPal, video_.is_pal());
  }
  const Capabilities& chip = chip_.capabilities;
  SetGrid(wanted_.vm0.Has(vm0::kPal) ? chip.pal_grid : chip.ntsc_grid);
}

Vm0 Driver7456::NextVm0() const {
  Vm0 next = hidden_for_glyphs_ ? vm0_on_chip_ : wanted_.vm0;
  // VM0[2] might defer turning the display off.
  if (hidden_for_glyphs_) next = next.With(vm0::kEnableAtVsync, false);
  const bool may_show = painted() || vm0_on_chip_.Has(vm0::kEnable);
  if (hidden_for_glyphs_ || !may_show) next = next.With(vm0::kEnable, false);
  // The health check needs a value that a reset chip does not have. Alone, this
  // bit changes nothing.
  return next.bits != 0 ? next : vm0::kInternalSync;
}

Work Driver7456::Prepare(bool quiet) {
  contents_ = {};
  if (quiet && options_.blanking == nullptr) return AddCheckAndCells();
  if (startup_.running() || mutable_health().state != ChipState::kRunning) {
    return PrepareStartup();
  }
  sender_ = Sender::kDriver;
  if (restorer_ != nullptr) restorer_->Resume();

  const Vm0 vm0 = NextVm0();
  contents_.vm0 = vm0 != vm0_on_chip_ || vm0 != vm0_sent_;
  contents_.registers = wanted_.registers.changed();
  const bool gated = options_.blanking != nullptr && screen().changed();
  if (contents_.vm0 || contents_.registers) {
    // Writing VM0 would wipe out the sign of a reset, so it is checked first.
    if (contents_.vm0 && upkeep().check_period != Micros::zero())
      SetCheckDue(true);
    AddCheck();
    wanted_.registers.Send(writer());
    if (contents_.vm0) {
      vm0_to_send_ = vm0;
      Add(writer(), vm0);
    } else if (job() == nullptr && !gated && screen().changed()) {
      planner_.Plan(*this);
    }
    return Work::kSend;
  }
  if (job() != nullptr) {
    sender_ = Sender::kJob;
    Wake();
    planner_.ForgetRegisters();
    return job()->Prepare();
  }
  if (!gated) return AddCheckAndCells();
  sender_ = Sender::kBlanking;
  return options_.blanking->Prepare(*this);
}

Work Driver7456::AddCheckAndCells() {
  sender_ = Sender::kDriver;
  AddCheck();
  if (!screen().changed()) return Work::kNone;
  // Once all is painted, the display is to be turned on.
  const Work work = painted() ? Work::kCells : Work::kSend;
  planner_.Plan(*this);
  return work;
}

void Driver7456::AddCheck() {
  if (!check_due() || !can_read()) return;
  contents_.check = true;
  contents_.status = video_.WantsStatus();
  Add(writer(), kRead<Vm0>);
  if (contents_.status) Add(writer(), kRead<Stat>);
  writer().KeepAnswers();
}

Cause Driver7456::OnSent() {
  switch (sender_) {
    case Sender::kStartup:
      return OnStartupSent();
    case Sender::kJob: {
      const Cause cause = job()->OnSent();
      const bool chip_failed =
          cause == Cause::kNoChip || cause == Cause::kTimeout;
      return chip_failed ? OnChipLost(cause) : cause;
    }
    case Sender::kBlanking:
      options_.blanking->OnSent(*this);
      break;
    case Sender::kDriver:
      if (contents_.check) OnChecked();
      if (contents_.vm0) {
        vm0_on_chip_ = vm0_sent_ = vm0_to_send_;
        Hold(vm0_sent_.Has(vm0::kEnable) ? chip_.timings.display_on
                                         : chip_.timings.display_off);
      }
      break;
    case Sender::kNobody:
      break;
  }
  return Cause::kOk;
}

void Driver7456::OnChecked() {
  const auto vm0 = AnswerTo<Vm0>(0, writer().answers());
  if (vm0 != vm0_on_chip_ && vm0 != vm0_sent_) {
    ++mutable_health().failed_checks;
    // The check stays due, so a chip that was only reset is back within this
    // step.
    OnChipLost(Cause::kNoChip);
    return;
  }
  SetCheckDue(false);
  if (!contents_.status) return video_.OnCheckWithoutStatus();

  const bool had_video = video_.has_input();
  if (!video_.OnStatus(AnswerTo<Stat>(1, writer().answers()))) return;
  if (!video_.has_input()) mutable_events().video_lost = true;
  if (!had_video) mutable_events().video_found = true;
  FollowVideo();
}

void Driver7456::OnRepaint(int part) {
  Wake();
  planner_.ForgetRegisters();
  const bool blind = !can_read();
  // Nothing would show that noise has put the chip into auto-increment.
  if (blind && !startup_.running()) startup_.Begin(Startup7456::Goal::kIdle);
  if (part != 0) return;
  wanted_.registers.MarkAllChanged();
  // Where VM0 cannot be checked it is rewritten. No value sent is zero.
  if (blind && !hidden_for_glyphs_) vm0_sent_ = Vm0(0);
}

}  // namespace osdkit::internal
