#pragma once

#include <cstdint>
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

}  // namespace osdkit::compat_test
