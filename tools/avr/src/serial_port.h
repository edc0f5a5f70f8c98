#pragma once

#include <avr_uart.h>

#include <string_view>

#include "cpu.h"

namespace osdkit::avr {

// The far end of the USART. What the firmware sends is dropped.
class SerialPort {
 public:
  // `bytes` must outlive the port.
  SerialPort(Cpu& cpu, std::string_view bytes);

  // Keeps the line busy at the firmware's own baud rate, while it listens.
  void Feed();
  std::size_t bytes_left() const { return bytes_.size(); }

 private:
  avr_cycle_count_t CyclesPerByte();

  Cpu& cpu_;
  avr_uart_t& uart_;
  std::string_view bytes_;
  avr_cycle_count_t next_byte_ = 0;
};

}  // namespace osdkit::avr
