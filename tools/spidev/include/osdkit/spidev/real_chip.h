#pragma once

#include <memory>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/captures/chip_check.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/spidev/fake_spidev.h"
#include "osdkit/status.h"

namespace osdkit::spidev {

// What takes a MAX7456 program's bytes to a chip on another bus.
class RealChip : public Lines {
 public:
  virtual ~RealChip() = default;

  // Call it about once a field, and at the end. Returns how the chip's last
  // transfer went.
  virtual Status Tend() = 0;
  virtual captures::Reading reading() const { return captures::Reading::kSure; }
  virtual VirtualMax7456Losses losses() { return {}; }
};

// The bus, the clock and the device must outlive the result.
std::unique_ptr<RealChip> ThroughShim(Bus& bus, Clock& clock,
                                      std::string_view chip,
                                      const captures::CheckOptions& options);
// `osd` has been started.
std::unique_ptr<RealChip> ThroughVirtualMax7456(
    OsdDevice& osd, const captures::OldBoard& board);

}  // namespace osdkit::spidev
