#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/captures/chip_check.h"
#include "osdkit/spidev/fake_spidev.h"

namespace osdkit::spidev {

// A chip's model on the controller.
class ChipLines final : public Lines {
 public:
  explicit ChipLines(captures::ChipCheck& chip) : chip_(&chip) {}

  // From now on the chip hears nothing, and keeps its screen.
  void Disconnect();

  // What the model takes, and a real board would not.
  bool was_clock_unset() const { return was_clock_unset_; }
  bool was_select_off() const { return was_select_off_; }

  void Advance(std::chrono::nanoseconds length) override;
  void Select(std::uint32_t mode) override;
  void Exchange(std::uint8_t mosi, Hertz clock, std::uint8_t* miso) override;
  void Deselect() override;

 private:
  captures::ChipCheck* chip_;
  bool selected_ = false;
  bool was_clock_unset_ = false;
  bool was_select_off_ = false;
};

}  // namespace osdkit::spidev
