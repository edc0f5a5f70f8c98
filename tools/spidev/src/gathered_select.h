#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "osdkit/bus.h"
#include "osdkit/status.h"

namespace osdkit::spidev {

// The bytes of one select, kept so that they go out in one system call. Between
// two, the kernel may give the bus to another device.
class GatheredSelect {
 public:
  bool empty() const { return bytes_.empty(); }
  std::size_t size() const { return bytes_.size(); }

  // `miso` is null, or gets the answer in Send().
  void Add(std::uint8_t mosi, std::uint8_t* miso) {
    bytes_.push_back({.mosi = mosi, .miso = miso});
  }
  // After the last byte.
  void AddPause(Pause pause) { bytes_.back().pause += pause; }
  // Their places are about to go away.
  void ForgetAnswers();

  // Leaves it empty.
  Status Send(Bus& bus, Hertz clock);

 private:
  struct Byte {
    std::uint8_t mosi = 0;
    std::uint8_t* miso = nullptr;
    Pause pause = {};
  };

  std::vector<Byte> bytes_;
};

}  // namespace osdkit::spidev
