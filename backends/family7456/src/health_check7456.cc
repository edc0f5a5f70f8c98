#include "osdkit/internal/health_check7456.h"

#include <cstdint>

#include "osdkit/internal/driver7456.h"

namespace osdkit::internal {

Work HealthCheck7456::Prepare(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  // Work on glyphs reads VM0 itself, and could not get past a check that is due
  // in every step. Writing VM0 would wipe out the sign of a reset.
  for_reset_ = driver.watched() && ((engine.check_due() && !engine.has_job() &&
                                     !engine.hidden_for_glyphs()) ||
                                    driver.settings_task().HasNewVm0(engine));
  for_vsync_ = vsync_wanted_;
  if (!for_reset_ && !for_vsync_) return Work::kNone;

  BatchWriter& writer = engine.writer();
  if (writer.Room() < kMostBytes) return Work::kMore;
  for_video_ = for_reset_ && driver.video().WantsStatus(engine.clock().Now());
  if (for_reset_) {
    // Now, as the next may fall due while this one is on the bus.
    engine.SetCheckDue(false);
    Add(writer, kRead<Vm0>);
  }
  if (for_video_ || for_vsync_) Add(writer, kRead<Stat>);
  writer.KeepAnswers();
  return Work::kNone;
}

Cause HealthCheck7456::OnSent(Engine& engine) {
  Driver7456& driver = Driver7456::Of(engine);
  const std::uint8_t* answers = engine.writer().answers();
  if (for_reset_ &&
      !driver.settings_task().MayHold(AnswerTo<Vm0>(0, answers))) {
    ++engine.mutable_health().failed_checks;
    driver.startup().OnLost(driver, Cause::kNoChip);
    // A chip that was only reset is then back within this step.
    engine.SetCheckDue(true);
    return Cause::kOk;
  }
  const auto status = AnswerTo<Stat>(for_reset_ ? 1 : 0, answers);
  const Instant when = engine.flight().start();
  if (for_video_) driver.OnVideoStatus(status, when);
  if (for_vsync_) {
    vsync_wanted_ = false;
    driver.options().blanking->OnStatus(when,
                                        !status.Has(stat::kVsyncInactive));
  }
  return Cause::kOk;
}

}  // namespace osdkit::internal
