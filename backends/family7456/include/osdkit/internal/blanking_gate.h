#pragma once

#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/internal/task.h"
#include "osdkit/internal/timers.h"
#include "osdkit/units.h"

namespace osdkit::internal {

class Driver7456;

// Says when display memory may be written.
class BlankingGate {
 public:
  // Either a time for which writing is allowed, or a time after which to ask
  // again. With neither, the gate needs a reading of the chip's VSYNC level.
  struct Window {
    Micros open_for = {};
    Micros closed_for = {};
  };

  // As Engine::AwaitDisplayMemory(). Virtual, so that only a program with a
  // gate links it.
  virtual Work Await(Driver7456& driver);

  // Open only where at least `needed` is left.
  virtual Window Ask(Instant now, VideoStandard standard, Micros needed) = 0;
  virtual void OnStatus(Instant /*when*/, bool /*in_vsync*/) {}

  // Nobody has been asking, so the time until now says nothing of the sync.
  void RenewPatience() { patience_.Stop(); }

 protected:
  ~BlankingGate() = default;

  // The time that may be written in, whether by `last_sync` or for want of one.
  Micros OpenFor(Instant now, std::optional<Instant> last_sync,
                 VideoStandard standard, Micros needed);

 private:
  Timer patience_;
  Timer given_up_;
};

}  // namespace osdkit::internal
