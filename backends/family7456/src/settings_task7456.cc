#include "osdkit/internal/settings_task7456.h"

#include "osdkit/internal/planner7456.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit::internal {

Vm0 SettingsTask7456::NextVm0(Overlay overlay) const {
  Vm0 next = wanted_.vm0;
  if (overlay == Overlay::kHiddenForGlyphs) {
    // New settings wait, or an application that keeps changing them would keep
    // the glyphs waiting.
    next = vm0::Hidden(vm0_on_chip_);
  } else if (overlay == Overlay::kUnpainted &&
             !vm0_on_chip_.Has(vm0::kEnable)) {
    next = next.With(vm0::kEnable, false);
  }
  // The health check needs a value that a reset chip does not have. Alone, this
  // bit changes nothing.
  return next.bits != 0 ? next : vm0::kInternalSync;
}

bool SettingsTask7456::HasNewVm0(Overlay overlay) const {
  return NextVm0(overlay) != vm0_on_chip_ || vm0_in_doubt_ != vm0_on_chip_;
}

void SettingsTask7456::AddVm0(Link& link, Overlay overlay) {
  vm0_in_batch_ = NextVm0(overlay);
  Add(link.writer(), vm0_in_batch_);
  Micros32 wait = wait7456::kDisplayOff;
  if (vm0_in_batch_.Has(vm0::kEnable)) wait = wait7456::kDisplayOn;
  link.Hold(wait);
}

Work SettingsTask7456::Prepare(Link& link, Overlay overlay) {
  BatchWriter& writer = link.writer();
  wanted_.registers.Send(writer);
  if (!HasNewVm0(overlay)) {
    return wanted_.registers.changed() ? Work::kMore : Work::kNone;
  }
  if (writer.Room() >= kAccessBytes) AddVm0(link, overlay);
  return Work::kMore;
}

}  // namespace osdkit::internal
