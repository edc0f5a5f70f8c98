#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/captures/chip_check.h"
#include "osdkit/spidev/fake_spidev.h"

namespace osdkit::spidev {

// A chip on the controller, in a time that follows the program's real one.
class ChipLines final : public Lines {
 public:
  using Time = std::chrono::nanoseconds;

  explicit ChipLines(captures::ChipCheck& chip) : chip_(&chip) {}

  // A call begins at `real_time`, which is `pause` after the last one returned.
  void BeginCall(Time real_time, Time pause);
  Time now() const { return chip_ != nullptr ? chip_->now() : Time(); }
  // From now on the chip hears nothing, and keeps its screen.
  void Disconnect();

  void Advance(Time length) override;
  void Select(std::uint32_t mode) override;
  std::uint8_t Exchange(std::uint8_t mosi, Hertz clock) override;
  void Deselect() override;

 private:
  captures::ChipCheck* chip_;
  bool selected_ = false;
};

}  // namespace osdkit::spidev
