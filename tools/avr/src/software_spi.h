#pragma once

#include <cstdint>

#include "cpu.h"
#include "osdkit/captures/chip_check.h"
#include "osdkit/captures/spi_decoder.h"

namespace osdkit::avr {

// Follows firmware that drives the SPI pins itself, as a logic analyser would,
// and answers on MISO.
class SoftwareSpi final : private captures::SpiListener {
 public:
  SoftwareSpi(Cpu& cpu, const SpiPins& pins, captures::ChipCheck& chip)
      : cpu_(cpu), pins_(pins), chip_(chip) {}

  // After each instruction. `is_listening` says that the chip is selected, and
  // that the pins are the firmware's.
  bool HasChanged(bool is_listening) const {
    return is_listening ? LevelsNow() != last_
                        : last_.cs != captures::Level::kHigh;
  }
  void Sample(Time now, bool is_listening);
  bool is_in_a_byte() const { return decoder_.bits() != 0; }
  bool was_used() const { return timeline_.summary().bytes != 0; }

  // Call it once, last. Tells the chip's check of a wrong SPI mode.
  void Finish();

 private:
  void Select(Time /*time*/) override {}
  void Byte(Time start, Time end, const captures::SpiByte& byte) override;
  void Deselect(Time /*time*/) override {}

  captures::Levels LevelsNow() const {
    return {.cs = captures::Level::kLow,
            .sclk = cpu_.IsOutput(pins_.sck)
                        ? captures::LevelOf(!cpu_.DrivesLow(pins_.sck))
                        : captures::Level::kUnknown,
            .mosi = captures::LevelOf(!cpu_.DrivesLow(pins_.mosi))};
  }

  Cpu& cpu_;
  const SpiPins pins_;
  captures::ChipCheck& chip_;
  captures::Timeline timeline_{*this};
  captures::SpiDecoder decoder_{timeline_};
  captures::Levels last_;
  std::uint8_t answer_ = 0;
  bool clock_idles_high_ = false;
  // Changes of MOSI that leave the clock high, less those that leave it low.
  std::int64_t high_lead_ = 0;
};

}  // namespace osdkit::avr
