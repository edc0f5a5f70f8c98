#pragma once

#include <avr_ioport.h>
#include <sim_avr.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/avr/firmware.h"
#include "osdkit/pins.h"
#include "osdkit/units.h"

namespace osdkit::avr {

using Time = std::chrono::nanoseconds;

// simavr's AVR, running as fast as it can and in silence.
class Cpu {
 public:
  enum class State : std::uint8_t { kRunning, kHalted, kCrashed };

  // Those past the end of RAM, at which an AVR does not stop.
  struct StrayAccesses {
    std::int64_t count = 0;
    // Of the instruction.
    avr_flashaddr_t first_address = 0;
  };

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
  const StrayAccesses& stray() const { return stray_; }

  // Counted from the first instruction, through every reset.
  avr_cycle_count_t cycles() const { return cycles_; }
  Time TimeOf(avr_cycle_count_t cycles) const;
  avr_cycle_count_t CyclesIn(Time time) const;

  // A pin that is no output is taken to be pulled high.
  bool DrivesLow(Pin pin) const {
    return IsOutput(pin) &&
           (avr_->data[PortOf(pin).r_port] >> pin.bit & 1) == 0;
  }
  bool IsOutput(Pin pin) const {
    return (avr_->data[PortOf(pin).r_ddr] >> pin.bit & 1) != 0;
  }
  void SetInput(Pin pin, Level level);

  avr_t& avr() { return *avr_; }
  // simavr's "port", "spi" or "uart", whose struct starts with its avr_io_t.
  template <typename Peripheral>
  std::vector<Peripheral*> FindAll(std::string_view kind) {
    std::vector<Peripheral*> found;
    for (avr_io_t* io = avr_->io_port; io != nullptr; io = io->next) {
      if (io->kind == kind) found.push_back(reinterpret_cast<Peripheral*>(io));
    }
    return found;
  }

 private:
  struct Terminator {
    void operator()(avr_t* avr) const;
  };

  explicit Cpu(avr_t* avr);

  avr_ioport_t& PortOf(Pin pin) const { return *ports_[pin.port - 'A']; }
  static void Log(avr_t* avr, int level, const char* format, va_list arguments);

  std::unique_ptr<avr_t, Terminator> avr_;
  avr_cycle_count_t cycles_ = 0;
  std::string crash_;
  StrayAccesses stray_;
  // From port A to port L.
  std::array<avr_ioport_t*, 12> ports_ = {};
};

}  // namespace osdkit::avr
