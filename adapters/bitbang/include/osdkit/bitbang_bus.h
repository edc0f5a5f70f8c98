#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstddef>
#include <cstdint>

#include "osdkit/blocking_bus.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/pins.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// A pin that the host reads.
class InputPin {
 public:
  // Never waits.
  virtual Level Get() = 0;

 protected:
  ~InputPin() = default;
};

// The pins of a BitBangBus, which must outlive it.
struct BitBangPins {
  OutputPin& cs;
  OutputPin& sclk;
  OutputPin& mosi;
  // Null on three wires.
  InputPin* miso = nullptr;
};

// How fast a BitBangBus runs.
struct BitBangOptions {
  // The clock never runs faster than this, nor than the chip allows. The time
  // that the pins themselves take slows it further.
  Hertz max_clock = Kilohertz(500);
  // Waits at least so long. Without it, each half of a clock period is a
  // Clock::Sleep() of whole microseconds, which allows 500 kHz at most.
  void (*delay)(Nanos) = nullptr;
};

// SPI mode 0 on any three or four GPIO pins. It meets the chips' set-up and
// hold times however fast the pins switch. Several buses may share all pins but
// `cs`.
class BitBangBus final : public BlockingBus {
 public:
  // `clock` must outlive the bus. It sets `cs` high at once, so that the chip
  // ignores what others do with the pins, and touches no other pin.
  BitBangBus(const BitBangPins& pins, Clock& clock,
             const BitBangOptions& options = {});

  // Sends the whole batch. A pin's error becomes the batch's.
  Status Start(const Batch& batch) override;

 private:
  bool Configure(Hertz max_clock) override;
  void Select(bool selected) override;
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override;

  std::uint8_t ExchangeByte(std::uint8_t out, bool read);
  void Drive(OutputPin& pin, Level level);
  void WaitHalfPeriod();

  BitBangPins pins_;
  Clock& time_;
  void (*delay_)(Nanos);
  internal::Nanos32 half_period_ = {};
  Status pin_status_;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
