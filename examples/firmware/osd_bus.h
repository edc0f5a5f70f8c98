#pragma once

#include <cstddef>
#include <cstdint>

#include "board.h"
#include "osdkit/blocking_bus.h"

// The board's SPI port as an osdkit::Bus.
class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  bool Configure(osdkit::Hertz max_clock) override {
    board::SetSpiClock(max_clock);
    return true;
  }
  void Select(bool selected) override { board::Select(selected); }
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    board::Transfer(tx, rx, size);
    return true;
  }
};
