#pragma once

#include "osdkit/internal/link.h"
#include "osdkit/internal/register_file7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/work.h"

namespace osdkit::internal {

// What the user wants of a 7456.
struct Wanted7456 {
  // The rest fits into its padding.
  [[no_unique_address]] RegisterFile7456 registers;
  Vm0 vm0 = vm0::kPal | vm0::kEnable;
  // VM0[6] follows the video input.
  bool follow_input = true;
};

// Writes the registers that differ from what is wanted. VM0 comes last and ends
// the batch, as it makes the chip busy.
class SettingsTask7456 {
 public:
  Wanted7456& wanted() { return wanted_; }
  const Wanted7456& wanted() const { return wanted_; }

  // What VM0 reads as unless the chip has been reset or is silent.
  Vm0 vm0_on_chip() const { return vm0_on_chip_; }
  bool MayHold(Vm0 vm0) const {
    return vm0 == vm0_on_chip_ || vm0 == vm0_in_doubt_;
  }
  bool HasNewVm0(Overlay overlay) const;
  bool has_vm0_in_batch() const { return vm0_in_batch_ != vm0_on_chip_; }

  // Adds VM0 as it ought to be. There must be room.
  void AddVm0(Link& link, Overlay overlay);

  Work Prepare(Link& link, Overlay overlay);
  void OnSent() { vm0_on_chip_ = vm0_in_doubt_ = vm0_in_batch_; }
  void OnFailed() {
    vm0_in_doubt_ = vm0_in_batch_;
    wanted_.registers.MarkAllChanged();
  }
  void OnChipReset() {
    vm0_on_chip_ = vm0_in_doubt_ = vm0_in_batch_ = Vm0(0);
    wanted_.registers.MarkAllChanged();
  }

 private:
  Vm0 NextVm0(Overlay overlay) const;

  Vm0 vm0_on_chip_{0};
  // After a bus error the chip may hold this instead.
  Vm0 vm0_in_doubt_{0};
  Vm0 vm0_in_batch_{0};
  Wanted7456 wanted_;
};

}  // namespace osdkit::internal
