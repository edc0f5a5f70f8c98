#include "serial_port.h"

#include <cstdint>
#include <optional>

namespace osdkit::avr {

SerialPort::SerialPort(Cpu& cpu, SerialPeer& peer)
    : cpu_(cpu), peer_(peer), uarts_(cpu.FindAll<avr_uart_t>("uart")) {
  for (avr_uart_t* uart : uarts_) {
    // simavr would print the firmware's output, and sleep when it polls.
    uart->flags = 0;
    if (uart->name != '0') continue;
    avr_irq_register_notify(
        uart->io.irq + UART_IRQ_OUTPUT,
        [](avr_irq_t*, std::uint32_t byte, void* listener) {
          static_cast<SerialPeer*>(listener)->Hear(static_cast<char>(byte));
        },
        &peer);
  }
}

// simavr adds a parity bit to every byte, and misses a U2X that follows UBRR.
avr_cycle_count_t SerialPort::CyclesPerByte(const avr_uart_t& uart) {
  const auto field = [this](avr_regbit_t bits) {
    return avr_cycle_count_t{avr_regbit_get(&cpu_.avr(), bits)};
  };
  constexpr std::uint8_t kParityBits = 0b11 << 4;
  const bool has_parity = (cpu_.avr().data[uart.r_ucsrc] & kParityBits) != 0;
  const avr_cycle_count_t bits = 10 + field(uart.usbs) + (has_parity ? 1 : 0);
  const avr_cycle_count_t ubrr = field(uart.ubrrh) << 8 | field(uart.ubrrl);
  return bits * (ubrr + 1) * (field(uart.u2x) != 0 ? 8 : 16);
}

void SerialPort::Tick() {
  for (avr_uart_t* uart : uarts_) {
    uart->cycles_per_byte = CyclesPerByte(*uart);
    // UDRE is set whenever the buffer is empty. simavr leaves it clear once the
    // transmitter was off, and while the shift register has a byte.
    if (uart->tx_cnt <= 1 &&
        avr_regbit_get(&cpu_.avr(), uart->udrc.raised) == 0) {
      avr_raise_interrupt(&cpu_.avr(), &uart->udrc);
    }
    if (uart->name == '0') Feed(*uart);
  }
}

// Holds back, where a real line would overrun the firmware.
void SerialPort::Feed(avr_uart_t& uart) {
  const int queued =
      (uart.input.write - uart.input.read) & (uart_fifo_fifo_size - 1);
  if (avr_regbit_get(&cpu_.avr(), uart.rxen) == 0 ||
      queued == uart_fifo_fifo_size - 1 || cpu_.cycles() < next_byte_) {
    return;
  }
  const std::optional<char> byte = peer_.TakeByte(cpu_.TimeOf(cpu_.cycles()));
  if (!byte) return;
  // A byte that is a little late does not delay the rest.
  if (cpu_.cycles() >= next_byte_ + uart.cycles_per_byte)
    next_byte_ = cpu_.cycles();
  next_byte_ += uart.cycles_per_byte;
  avr_raise_irq(uart.io.irq + UART_IRQ_INPUT, static_cast<std::uint8_t>(*byte));
}

}  // namespace osdkit::avr
