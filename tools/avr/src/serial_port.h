#pragma once

#include <avr_uart.h>

#include <vector>

#include "cpu.h"
#include "serial_peer.h"

namespace osdkit::avr {

// The USARTs, with `peer` at the far end of the first.
class SerialPort {
 public:
  SerialPort(Cpu& cpu, SerialPeer& peer);
  SerialPort(const SerialPort&) = delete;
  SerialPort& operator=(const SerialPort&) = delete;

  // Call it every few microseconds. Keeps the line busy at the firmware's own
  // baud rate, while that listens and the peer has a byte to send.
  void Tick();

 private:
  avr_cycle_count_t CyclesPerByte(const avr_uart_t& uart);
  void Feed(avr_uart_t& uart);

  Cpu& cpu_;
  SerialPeer& peer_;
  std::vector<avr_uart_t*> uarts_;
  avr_cycle_count_t next_byte_ = 0;
};

}  // namespace osdkit::avr
