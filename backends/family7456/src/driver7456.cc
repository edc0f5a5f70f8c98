#include "osdkit/internal/driver7456.h"

#include <cstdint>
#include <utility>

namespace osdkit::internal {

Status Driver7456::BeginInit() {
  OnChipStarting();
  startup_.PowerUp();
  return {};
}

Work Driver7456::PrepareStartUp() {
  if (startup_.idle()) {
    if (state() == ChipState::kRunning) return Work::kNone;
    if (unheard() && !job_is_awaited()) {
      Wake();
      if (check_due() && std::exchange(cells_have_turn_, false) &&
          screen().changed()) {
        SetCheckDue(false);
      }
      if (!check_due()) return Work::kNone;
    }
    if (!check_due()) return Work::kChipMissing;
    SetCheckDue(false);
    startup_.Reprobe();
  }
  // With a small budget, looking for a chip takes a dozen steps.
  if (startup_.looking() && IsUpkeepResting()) return Work::kChipMissing;
  return startup_.Prepare(job_is_awaited() ? Startup7456::Patience::kWaits
                                           : Startup7456::Patience::kNone);
}

void Driver7456::OnPassed(const Startup7456::Findings& findings) {
  if (findings.is_first_contact) {
    if (findings.black_level != osdbl::kUnknown) {
      settings_.wanted().registers.SetTrim(findings.black_level);
    }
    video_.Reset(findings.status, link().now());
    FollowVideo();
  }
  const Dialect dialect = lean_writes_ ? findings.dialect : Dialect::kPlain;
  mutable_health().lean_writes = dialect == Dialect::kLean;
  planner_.Reset(dialect);
  was_reset_ = false;
  settings_.OnChipReset();
  OnCleared();
  OnChipStarted();
  // This step has looked at every cell, and leaves sending them to the next.
  mutable_link().Hold(Micros32(50));
}

void Driver7456::OnSilence() {
  planner_.Reset(Dialect::kPlain);
  if (std::exchange(was_reset_, false)) {
    settings_.OnChipReset();
    screen().MarkChanged(0, kCells7456);
  }
  OnChipLost(Cause::kNoChip);
  KeepWriting();
  SetCheckDue(false);
  cells_have_turn_ = !blocking();
}

void Driver7456::OnBusError() {
  ForgetAddress();
  startup_.OnBusError();
}

// Its bytes open the batch, and later tasks share their select.
Work Driver7456::PrepareCheck() {
  // Work on glyphs reads VM0 itself, and could not get past a check that is due
  // in every step. Writing VM0 would wipe out the sign of a reset.
  check_.for_reset =
      watched() && ((check_due() && !has_job() && !hidden_for_glyphs()) ||
                    settings_.HasNewVm0(overlay()));
  check_.for_vsync = gate_ != nullptr && gate_->wants_status();
  if (!check_.for_reset && !check_.for_vsync) return Work::kNone;

  if (writer().Room() < kCheckBytes7456) return Work::kMore;
  check_.for_video = check_.for_reset && video_.WantsStatus(link().now());
  if (check_.for_reset) {
    // Now, as the next may fall due while this one is on the bus.
    SetCheckDue(false);
    Add(writer(), kRead<Vm0>);
  }
  if (check_.for_video || check_.for_vsync) Add(writer(), kRead<Stat>);
  writer().KeepAnswers();
  return Work::kNone;
}

Cause Driver7456::OnCheckSent() {
  const std::uint8_t* answers = writer().answers();
  if (check_.for_reset && !settings_.MayHold(AnswerTo<Vm0>(0, answers))) {
    startup_.GiveUp(Cause::kNoChip);
    CountFailedCheck();
    return Cause::kOk;
  }
  const auto status = AnswerTo<Stat>(check_.for_reset ? 1 : 0, answers);
  const Instant when = link().flight().start();
  if (check_.for_video) OnVideoStatus(status, when);
  if (check_.for_vsync) {
    gate_->TakeStatus(when, !status.Has(stat::kVsyncInactive));
  }
  return Cause::kOk;
}

Cause Driver7456::OnSettingsSent() {
  // With the display off, nobody has been looking for blanking.
  if (gate_ != nullptr && !vm0_on_chip().Has(vm0::kEnable)) {
    gate_->RenewPatience();
  }
  settings_.OnSent();
  return Cause::kOk;
}

void Driver7456::OnSettingsFailed() {
  // The check's answer is lost, and a new VM0 wipes out the sign of a reset.
  if (settings_.has_vm0_in_batch()) DoubtVolatileGlyphs();
  settings_.OnFailed();
}

void Driver7456::OnCleared() {
  if (startup_.presence().IsStuck(busy::kClearing)) {
    // Nothing shows that such a chip has a clear at all.
    screen().MarkChanged(0, kCells7456);
  } else {
    screen().MarkChipFilled(Glyph{0});
  }
}

void Driver7456::SetWanted(const Wanted7456& wanted) {
  settings_.wanted() = wanted;
  FollowVideo();
}

void Driver7456::OnVideoStatus(Stat status, Instant when) {
  const bool had_video = video_.has_input();
  if (!video_.OnStatus(status, when)) return;
  if (!video_.has_input()) mutable_events().video_lost = true;
  if (!had_video) mutable_events().video_found = true;
  FollowVideo();
}

void Driver7456::FollowVideo() {
  Wake();
  Wanted7456& wanted = settings_.wanted();
  if (wanted.follow_input && video_.has_input()) {
    wanted.vm0 = wanted.vm0.With(vm0::kPal, video_.is_pal());
  }
  const Capabilities& chip = capabilities();
  SetGrid(wanted.vm0.Has(vm0::kPal) ? chip.pal_grid : chip.ntsc_grid);
}

int Driver7456::AddChangedCells(int first) {
  // Cells leave a check its room in every batch, so none ever delays them.
  writer().SetAside(kCheckBytes7456);
  return planner_.AddChanged(writer(), screen(), software_blink().filter(),
                             first, drawn_cells().between_laps());
}

int Driver7456::AddCells(int first, int end) {
  return planner_.AddAll(writer(), screen(), software_blink().filter(), first,
                         end);
}

// The items are lone FF bytes and then, with the first part, the registers.
int Driver7456::AddRefresh(int part, int item) {
  if (item < kGlyphBytes) {
    // Nothing else would show that noise has put the chip into auto-increment.
    return watched() ? kGlyphBytes
                     : item + AddEscapes(writer(), kGlyphBytes - item);
  }
  const RegisterFile7456& registers = wanted().registers;
  const int slot = item - kGlyphBytes;
  if (part != 0 || slot > registers.slots()) return kRefreshed;
  if (writer().Room() < kAccessBytes) return item;
  if (slot < registers.slots()) {
    registers.Add(slot, writer());
  } else if (!watched()) {
    settings_.AddVm0(mutable_link(), overlay());
  } else if (check_period() > repaint().period()) {
    // Writing VM0 would wipe out the sign of a reset; reading it restores more.
    SetCheckDue(true);
  }
  return item + 1;
}

Work Driver7456::AwaitDisplayMemory() {
  if (gate_ == nullptr || !vm0_on_chip().Has(vm0::kEnable) || unheard()) {
    return Work::kNone;
  }
  return gate_->Await(mutable_link(), output());
}

}  // namespace osdkit::internal
