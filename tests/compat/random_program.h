#pragma once

#include <cstdint>

#include "spi_port.h"

namespace osdkit::compat_test {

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
