// Keeps a 7456's display writes inside vertical blanking, where they cannot dim
// the overlay. Give a device one of these in Options7456::blanking. Flush()
// then waits for the next blanking, and for a field more each time that the
// changes outlast one: a whole screen at 2 MHz takes up to 81 ms. Where cells
// have waited for 60 ms without a step in blanking, the device writes
// regardless for a second.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/internal/blanking_gate.h"
#include "osdkit/internal/timers.h"
#include "osdkit/pins.h"
#include "osdkit/units.h"

namespace osdkit {

// One device's way to tell when blanking is.
class Blanking : public internal::BlankingGate {
 protected:
  Blanking() = default;
  ~Blanking() = default;
};

// Finds blanking by the chip's VSYNC pin, at no cost in bus time.
class BlankingByPin final : public Blanking {
 public:
  // `pin` must outlive this object.
  explicit BlankingByPin(VsyncPin& pin) : pin_(pin) {}

 private:
  Window Ask(Instant now, VideoStandard standard,
             internal::Micros32 needed) override;

  VsyncPin& pin_;
};

// Finds blanking by polling STAT[4], for boards without the pin, such as those
// with the LGA16 package. It needs MISO, and Step() calls as often as they ask.
class BlankingByStatus final : public Blanking {
 private:
  Window Ask(Instant now, VideoStandard standard,
             internal::Micros32 needed) override;
  void OnStatus(Instant when, bool in_vsync) override;

  std::optional<Instant> last_sync_;
  internal::Timer poll_pause_;
  bool searching_ = false;
};

// Asks a 7456 whether it is in vertical sync, by STAT[4], and waits for the
// answer. That lasts about 190 us of each field. It sends no cells, and needs
// MISO and a running chip. Cause::kUnsupported on any other device.
Status ReadVsync(OsdDevice& osd, bool& in_vsync);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
