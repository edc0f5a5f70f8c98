#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cpu.h"
#include "osdkit/avr/board.h"
#include "verdict_report.h"

namespace osdkit::avr {

// Gathers why a chip may have heard nothing. Call it only until the chip does.
class Silence {
 public:
  Silence(const Cpu& cpu, const Mcu& mcu)
      : cpu_(cpu), spi_(mcu.spi), pins_(PinsOf(mcu)) {}

  void NoteByteWithoutSelect();
  void NoteObstacle(std::string reason, std::string cure);
  // Now and then, to find SPI in software on other pins.
  void WatchPins();

  cli::Remark Explain(Pin select) const;

 private:
  struct Activity {
    bool is_low = false;
    std::int64_t changes = 0;
  };

  const Cpu& cpu_;
  const SpiPins spi_;
  const std::vector<Pin> pins_;
  std::vector<Activity> activity_{pins_.size()};
  bool used_port_ = false;
  std::set<std::string> low_pins_;
  std::optional<cli::Remark> obstacle_;
};

}  // namespace osdkit::avr
