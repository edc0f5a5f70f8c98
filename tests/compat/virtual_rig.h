#pragma once

#include <memory>
#include <string_view>

#include "osdkit/sim/board.h"
#include "osdkit/virtual_max7456.h"
#include "spi_port.h"

namespace osdkit::compat_test {

// A virtual MAX7456 on the real backend and strict model of an MS6469, or of a
// DP7456 with an ASCII font. The device has been started.
class VirtualRig final : public SpiPort {
 public:
  explicit VirtualRig(std::string_view chip,
                      const VirtualMax7456Options& options = {});

  Bytes Exchange(const Bytes& mosi) override;
  // The main loop's turn.
  void Wait(sim::Time length) override;

  sim::ChipModel& chip() { return board_.chip(); }
  OsdDevice& osd() { return *osd_; }
  VirtualMax7456& max7456() { return max7456_; }

 private:
  sim::Board board_;
  std::shared_ptr<OsdDevice> osd_;
  VirtualMax7456 max7456_;
};

}  // namespace osdkit::compat_test
