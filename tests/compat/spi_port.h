#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/sim/time.h"

namespace osdkit::compat_test {

using Bytes = std::vector<std::uint8_t>;

// What an old driver sees of its chip.
class SpiPort {
 public:
  // Sends one select, and returns MISO.
  virtual Bytes Exchange(const Bytes& mosi) = 0;
  virtual void Wait(sim::Time length) = 0;

  // Sends selects written as "00 02 / A0 FF", and returns the last byte read.
  std::uint8_t Send(std::string_view selects);

 protected:
  ~SpiPort() = default;
};

// A seeded program that is valid on a MAX7456, in every framing and with waits
// as short as that chip allows.
struct RandomProgram {
  std::uint32_t seed = 0;
  int steps = 40;
  // Also sets bits that mean nothing on a MAX7456.
  bool stray_bits = false;

  // Returns all that it read back, status polls aside.
  Bytes RunOn(SpiPort& port) const;
};

}  // namespace osdkit::compat_test
