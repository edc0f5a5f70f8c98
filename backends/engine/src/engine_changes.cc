// What interrupts the engine's tasks: a new job, or a new state of the chip.

#include "osdkit/internal/engine.h"
#include "task_table.h"

namespace osdkit::internal {

Status Engine::Attach(Job& job) {
  if (state() == ChipState::kUninitialized) return Cause::kNotInitialized;
  if (has_job() || glyph_work_ >= GlyphWork::kLasting) return Cause::kBusy;
  CutOff(Cause::kBusy);
  job_ = &job;
  // The chip may have come back since anyone looked.
  if (state() == ChipState::kMissing) check_due_ = true;
  return {};
}

void Engine::SetGlyphWork(GlyphWork work) {
  if (work == GlyphWork::kAwaited && state() == ChipState::kMissing) {
    check_due_ = true;
  }
  // The overlay then waits for the cells that a new font has changed.
  if (work == GlyphWork::kNone && glyph_work_ > GlyphWork::kReload) {
    cells_.Restart(screen());
  }
  glyph_work_ = work;
  Wake();
}

void Engine::CutOff(const Status& why) {
  owners_ &= static_cast<Rows>(~kRowsOf<Nature::kJob>);
  if (job_ != nullptr) job_->OnCutOff(why);
  if (fonts_ != nullptr) fonts_->OnCutOff(why);
  Detach();
  Wake();
}

void Engine::OnChipStarting() {
  mutable_health().state = ChipState::kStarting;
  UpdateQuickRows();
  unheard_ = false;
  owners_ = 0;
  CutOff(Cause::kBusy);
}

void Engine::OnChipStarted() {
  Health& health = mutable_health();
  if (health.state == ChipState::kMissing) {
    ++health.recoveries;
    mutable_events().recovered = true;
  }
  health.state = ChipState::kRunning;
  unheard_ = false;
  passed_over_ = 0;
  cells_.Restart(screen());
  DoubtVolatileGlyphs();
  repaint_.Restart(link_.now());
}

void Engine::OnChipLost(Cause cause) {
  Health& health = mutable_health();
  if (health.state == ChipState::kRunning) mutable_events().chip_lost = true;
  health.state = ChipState::kMissing;
  health.last_fault = cause;
  unheard_ = false;
  owners_ = 0;
  CutOff(cause);
}

void Engine::CountFailedCheck() {
  ++mutable_health().failed_checks;
  // A chip that was only reset is then back within this step.
  SetCheckDue(true);
}

}  // namespace osdkit::internal
