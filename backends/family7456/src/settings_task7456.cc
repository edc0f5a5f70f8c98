#include "osdkit/internal/settings_task7456.h"

#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit::internal {

Vm0 SettingsTask7456::NextVm0(const Engine& engine) const {
  Vm0 next = wanted_.vm0;
  if (engine.hidden_for_glyphs()) {
    // New settings wait, or an application that keeps changing them would keep
    // the glyphs waiting. VM0[2] might defer turning the display off.
    next = vm0_on_chip_.With(vm0::kEnable | vm0::kEnableAtVsync, false);
  } else if (!engine.drawn_cells().painted() &&
             !vm0_on_chip_.Has(vm0::kEnable)) {
    next = next.With(vm0::kEnable, false);
  }
  // The health check needs a value that a reset chip does not have. Alone, this
  // bit changes nothing.
  return next.bits != 0 ? next : vm0::kInternalSync;
}

bool SettingsTask7456::HasNewVm0(const Engine& engine) const {
  return NextVm0(engine) != vm0_on_chip_ || vm0_in_doubt_ != vm0_on_chip_;
}

void SettingsTask7456::AddVm0(Engine& engine) {
  vm0_in_batch_ = NextVm0(engine);
  Add(engine.writer(), vm0_in_batch_);
  engine.Hold(vm0_in_batch_.Has(vm0::kEnable) ? wait7456::kDisplayOn
                                              : wait7456::kDisplayOff);
}

Work SettingsTask7456::Prepare(Engine& engine) {
  BatchWriter& writer = engine.writer();
  wanted_.registers.Send(writer);
  if (!HasNewVm0(engine)) {
    return wanted_.registers.changed() ? Work::kMore : Work::kNone;
  }
  if (writer.Room() >= kAccessBytes) AddVm0(engine);
  return Work::kMore;
}

Cause SettingsTask7456::OnSent(Engine& engine) {
  // With the display off, nobody has been looking for blanking.
  BlankingGate* const gate = Driver7456::Of(engine).options().blanking;
  if (gate != nullptr && !vm0_on_chip_.Has(vm0::kEnable)) gate->RenewPatience();
  vm0_on_chip_ = vm0_in_doubt_ = vm0_in_batch_;
  return Cause::kOk;
}

void SettingsTask7456::OnFailed(Engine& engine, const Status& /*why*/) {
  // The check's answer is lost, and a new VM0 wipes out the sign of a reset.
  if (vm0_in_batch_ != vm0_on_chip_) engine.DoubtVolatileGlyphs();
  vm0_in_doubt_ = vm0_in_batch_;
  wanted_.registers.MarkAllChanged();
}

void SettingsTask7456::OnChipReset(Engine& /*engine*/) {
  vm0_on_chip_ = vm0_in_doubt_ = vm0_in_batch_ = Vm0(0);
  wanted_.registers.MarkAllChanged();
}

}  // namespace osdkit::internal
