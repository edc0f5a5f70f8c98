#include "serial_port.h"

#include <cstdint>

namespace osdkit::avr {

SerialPort::SerialPort(Cpu& cpu, std::string_view bytes)
    : cpu_(cpu), uart_(cpu.Find<avr_uart_t>("uart")), bytes_(bytes) {
  // simavr would print the firmware's output, and sleep when it polls.
  uart_.flags = 0;
}

// simavr adds a parity bit to every byte, and misses a U2X that follows UBRR.
avr_cycle_count_t SerialPort::CyclesPerByte() {
  const auto field = [this](avr_regbit_t bits) {
    return avr_cycle_count_t{avr_regbit_get(&cpu_.avr(), bits)};
  };
  constexpr std::uint8_t kParityBits = 0b11 << 4;
  const bool has_parity = (cpu_.avr().data[uart_.r_ucsrc] & kParityBits) != 0;
  const avr_cycle_count_t bits = 10 + field(uart_.usbs) + (has_parity ? 1 : 0);
  const avr_cycle_count_t ubrr = field(uart_.ubrrh) << 8 | field(uart_.ubrrl);
  return bits * (ubrr + 1) * (field(uart_.u2x) != 0 ? 8 : 16);
}

// Holds back, where a real line would overrun the firmware.
void SerialPort::Feed() {
  uart_.cycles_per_byte = CyclesPerByte();
  const int queued =
      (uart_.input.write - uart_.input.read) & (uart_fifo_fifo_size - 1);
  if (bytes_.empty() || avr_regbit_get(&cpu_.avr(), uart_.rxen) == 0 ||
      queued == uart_fifo_fifo_size - 1 || cpu_.cycles() < next_byte_) {
    return;
  }
  // A byte that is a little late does not delay the rest.
  if (cpu_.cycles() >= next_byte_ + uart_.cycles_per_byte)
    next_byte_ = cpu_.cycles();
  next_byte_ += uart_.cycles_per_byte;
  avr_raise_irq(uart_.io.irq + UART_IRQ_INPUT,
                static_cast<std::uint8_t>(bytes_.front()));
  bytes_.remove_prefix(1);
}

}  // namespace osdkit::avr
