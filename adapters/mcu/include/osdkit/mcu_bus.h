#pragma once

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// The functions that a board gives to both BlockingBus and DmaBus. Derive from
// one of those two.
class McuBus : public Bus {
 public:
  McuBus(const McuBus&) = delete;
  McuBus& operator=(const McuBus&) = delete;

  BusProfile profile() const final { return profile_; }

 protected:
  constexpr McuBus(Clock& clock, const BusProfile& profile)
      : clock_(clock), profile_(profile) {}
  ~McuBus() = default;

  // Drives chip select low if `selected`, else high. A 7456 needs it high for
  // 100 ns at least, so on a fast core pad the rise.
  virtual void Select(bool selected) = 0;

  // For a port that other devices share: takes it for one batch, or returns
  // false. Each success is followed by one Unlock(), with chip select high.
  virtual bool Lock() { return true; }
  virtual void Unlock() {}

  // Sets the port to 8 bits, MSB first, mode 0 or 3 and at most `max_clock`.
  // Called before each batch, after Lock(). False fails the batch with
  // Cause::kClockTooFast. The default suits a port that stays at the profile's
  // clock: it changes nothing, and refuses a batch that needs a slower one.
  virtual bool Configure(Hertz max_clock) {
    return max_clock >= profile_.clock;
  }

 private:
  friend class BlockingBus;
  friend class DmaBus;

  Status ConfigureFor(Hertz batch_limit) {
    const bool slower = batch_limit < profile_.clock;
    return Configure(slower ? batch_limit : profile_.clock)
               ? Cause::kOk
               : Cause::kClockTooFast;
  }

  Clock& clock_;
  BusProfile profile_;
};

}  // namespace osdkit
