#pragma once

#include <avr_spi.h>

#include <cstdint>
#include <optional>
#include <utility>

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
    // When the chip takes its last bit.
    avr_cycle_count_t last_edge;
    avr_cycle_count_t end;
    std::optional<captures::Garbling> garbling;
    // SPSR was read meanwhile, with the SPIF of an earlier byte.
    bool was_polled_stale = false;
  };

  explicit SpiPort(Cpu& cpu);
  SpiPort(const SpiPort&) = delete;
  SpiPort& operator=(const SpiPort&) = delete;

  const std::optional<Byte>& in_flight() const { return in_flight_; }
  // Ends that byte.
  void Complete(std::uint8_t miso);
  // Whether SPDR was just written with a byte in flight, or read as if that had
  // ended.
  bool TakeDisturbance() { return std::exchange(was_disturbed_, false); }
  // The port then has the pins.
  bool is_enabled() const;

 private:
  void Write(std::uint8_t mosi);
  std::uint8_t Read();
  std::uint8_t ReadStatus();
  void ClearSeenFlags();

  Cpu& cpu_;
  avr_spi_t& spi_;
  std::optional<Byte> in_flight_;
  std::uint8_t miso_ = 0;
  // SPIF and WCOL, as far as a read of SPSR has found them set.
  std::uint8_t seen_flags_ = 0;
  bool was_disturbed_ = false;
};

}  // namespace osdkit::avr
