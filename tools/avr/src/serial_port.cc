#include "serial_port.h"

#include <cstdint>

namespace osdkit::avr {

SerialPort::SerialPort(Cpu& cpu, std::string_view bytes)
    : cpu_(cpu), uart_(cpu.Find<avr_uart_t>("uart")), bytes_(bytes) {
  // simavr would print the firmware's output, and sleep when it polls.
  uart_.flags = 0;
}

// simavr hands the bytes of its queue to the firmware at the baud rate.
void SerialPort::Feed() {
  constexpr int kQueued = 2;
  if (bytes_.empty() || avr_regbit_get(&cpu_.avr(), uart_.rxen) == 0) return;
  const int queued =
      (uart_.input.write - uart_.input.read) & (uart_fifo_fifo_size - 1);
  if (queued >= kQueued) return;
  avr_raise_irq(uart_.io.irq + UART_IRQ_INPUT,
                static_cast<std::uint8_t>(bytes_.front()));
  bytes_.remove_prefix(1);
}

}  // namespace osdkit::avr
