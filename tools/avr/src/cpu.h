#pragma once

#include <sim_avr.h>

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/avr/board.h"
#include "osdkit/avr/firmware.h"
#include "osdkit/pins.h"

namespace osdkit::avr {

using Time = std::chrono::nanoseconds;

// simavr's ATmega328P, running as fast as it can and in silence.
class Cpu {
 public:
  enum class State : std::uint8_t { kRunning, kHalted, kCrashed };

  static absl::StatusOr<std::unique_ptr<Cpu>> Make(const Firmware& firmware,
                                                   Hertz clock);
  Cpu(const Cpu&) = delete;
  Cpu& operator=(const Cpu&) = delete;

  // Runs one instruction, or sleeps.
  State Step();
  // Ends a sleep by then, so that the board can act.
  void WakeAfter(avr_cycle_count_t cycles);
  // What went wrong, after State::kCrashed.
  const std::string& crash() const { return crash_; }

  // Counted from the first instruction, through every reset.
  avr_cycle_count_t cycles() const { return cycles_; }
  Time TimeOf(avr_cycle_count_t cycles) const;
  avr_cycle_count_t CyclesIn(Time time) const;

  // A pin that is no output is taken to be pulled high.
  bool DrivesLow(Pin pin) const {
    const std::uint8_t* const port = avr_->data + AddressOf(pin);
    return ((port[kDdr] & ~port[kPort]) >> pin.bit & 1) != 0;
  }
  bool IsOutput(Pin pin) const {
    return (avr_->data[AddressOf(pin) + kDdr] >> pin.bit & 1) != 0;
  }
  void SetInput(Pin pin, Level level);

  avr_t& avr() { return *avr_; }
  // simavr's "spi" or "uart", whose struct starts with its avr_io_t.
  template <typename Peripheral>
  Peripheral& Find(std::string_view kind) {
    avr_io_t* io = avr_->io_port;
    while (io->kind != kind) io = io->next;
    return *reinterpret_cast<Peripheral*>(io);
  }

 private:
  // A port's three registers.
  enum PortRegister { kPin, kDdr, kPort };

  struct Terminator {
    void operator()(avr_t* avr) const;
  };

  explicit Cpu(avr_t* avr) : avr_(avr) {}

  static int AddressOf(Pin pin) {
    constexpr int kPinB = 0x23;
    return kPinB + 3 * (pin.port - 'B');
  }
  static void Log(avr_t* avr, int level, const char* format, va_list arguments);

  std::unique_ptr<avr_t, Terminator> avr_;
  avr_cycle_count_t cycles_ = 0;
  std::string crash_;
};

}  // namespace osdkit::avr
