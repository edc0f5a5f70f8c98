#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstddef>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// A board's SPI port. The first four fields are those of BusProfile.
struct McuBusOptions {
  Hertz clock = BusProfile().clock;
  // Zero for 200 ns on a BlockingBus, and for 5 us on a DmaBus, where each
  // select is an interrupt and a new transfer.
  Nanos select_cost = {};
  std::size_t max_batch_bytes = BusProfile().max_batch_bytes;
  bool can_read = true;
  // Set it where Configure() can lower the clock. Init() then copes with wiring
  // that is too poor for the full one.
  bool can_slow_down = false;
};

// The functions that a board gives to both BlockingBus and DmaBus. Derive from
// one of those two.
class McuBus : public Bus {
 public:
  McuBus(const McuBus&) = delete;
  McuBus& operator=(const McuBus&) = delete;

  BusProfile profile() const final { return profile_; }

 protected:
  constexpr McuBus(Clock& clock, const McuBusOptions& port,
                   Nanos usual_select_cost)
      : clock_(clock),
        profile_{.clock = port.clock,
                 .select_cost = port.select_cost != Nanos::zero()
                                    ? port.select_cost
                                    : usual_select_cost,
                 .max_batch_bytes = port.max_batch_bytes,
                 .can_read = port.can_read,
                 .fixed_clock = !port.can_slow_down} {}
  ~McuBus() = default;

  // Drives chip select low if `selected`, else high. A 7456 needs it high for
  // 100 ns at least, so on a fast core pad the rise. A 7456 gets one transfer
  // under each select, so where the port's own driver frames every transfer,
  // this may do nothing. An MS6469 needs it.
  virtual void Select(bool selected) = 0;

  // For a port that other devices share: takes it for one batch, or returns
  // false. Each success is followed by one Unlock(), with chip select high.
  virtual bool Lock() { return true; }
  virtual void Unlock() {}

  // Sets the port to 8 bits, MSB first, mode 0 or 3 and at most `max_clock`.
  // Called before each batch, after Lock(). False fails the batch with
  // Cause::kClockTooFast. The default suits a port that stays at its stated
  // clock: it changes nothing, and refuses a batch that needs a slower one.
  virtual bool Configure(Hertz max_clock) {
    return max_clock >= profile_.clock;
  }

 private:
  friend class BlockingBus;
  friend class DmaBus;

  // So that this class's vtable, which a program may hold, does not link it.
  const internal::Watch* internal_watch() const override = 0;

  Cause ConfigureFor(Hertz batch_limit) {
    const bool slower = batch_limit < profile_.clock;
    return Configure(slower ? batch_limit : profile_.clock)
               ? Cause::kOk
               : Cause::kClockTooFast;
  }

  Clock& clock_;
  BusProfile profile_;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
