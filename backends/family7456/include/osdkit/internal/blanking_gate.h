#pragma once

#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/internal/link.h"
#include "osdkit/internal/timers.h"
#include "osdkit/internal/work.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// Says when display memory may be written.
class BlankingGate {
 public:
  // Either a time for which writing is allowed, or a time after which to ask
  // again. With neither, the gate needs a reading of the chip's VSYNC level.
  struct Window {
    Micros32 open_for = {};
    Micros32 closed_for = {};
  };

  // As CellWriter::AwaitDisplayMemory(). Virtual, so that only a program with a
  // gate links it.
  virtual Work Await(Link& link, VideoStandard standard);

  // Whether the next batch should read STAT for it.
  bool wants_status() const { return wants_status_; }
  void TakeStatus(Instant when, bool in_vsync) {
    wants_status_ = false;
    OnStatus(when, in_vsync);
  }

  // Nobody has been asking, so the time until now says nothing of the sync.
  void RenewPatience() { patience_.Stop(); }

 protected:
  ~BlankingGate() = default;

  // The time that may be written in, whether by `last_sync` or for want of one.
  Micros32 OpenFor(Instant now, std::optional<Instant> last_sync,
                   VideoStandard standard, Micros32 needed);

 private:
  // Open only where at least `needed` is left.
  virtual Window Ask(Instant now, VideoStandard standard, Micros32 needed) = 0;
  virtual void OnStatus(Instant /*when*/, bool /*in_vsync*/) {}

  bool wants_status_ = false;
  Timer patience_;
  Timer given_up_;
};

}  // namespace osdkit::internal
