#pragma once

#include <avr_spi.h>

#include <cstdint>
#include <optional>

#include "cpu.h"
#include "osdkit/captures/capture.h"

namespace osdkit::avr {

// Takes the place of simavr's SPI master, where every byte takes 100 us
// whatever the clock: slow enough to hide each fault that the shim cures.
class SpiPort {
 public:
  struct Byte {
    std::uint8_t mosi;
    avr_cycle_count_t start;
    avr_cycle_count_t end;
    std::optional<captures::Garbling> garbling;
  };

  explicit SpiPort(Cpu& cpu);
  SpiPort(const SpiPort&) = delete;
  SpiPort& operator=(const SpiPort&) = delete;

  const std::optional<Byte>& in_flight() const { return in_flight_; }
  // Ends that byte.
  void Complete(std::uint8_t miso);
  // Writes that came while a byte was in flight, and so were lost.
  std::int64_t collisions() const { return collisions_; }

 private:
  void Write(std::uint8_t mosi);
  std::uint8_t Read();
  void ClearFlags();

  Cpu& cpu_;
  avr_spi_t& spi_;
  std::optional<Byte> in_flight_;
  std::uint8_t miso_ = 0;
  std::int64_t collisions_ = 0;
};

}  // namespace osdkit::avr
