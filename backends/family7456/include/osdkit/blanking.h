// Keeps a 7456's display writes inside vertical blanking, where they cannot dim
// the overlay. Give a device one of these in Options7456::blanking. Flush()
// then waits for up to a field. Where no vertical sync is seen for three
// fields, the device writes regardless for a second.

#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/internal/timers.h"
#include "osdkit/pins.h"
#include "osdkit/units.h"

namespace osdkit {
namespace internal {

class Driver7456;
enum class Work : std::uint8_t;

// Either a time for which writing is allowed, or a time after which to ask
// again. With neither, the chip's status has to be read first.
struct BlankingWindow {
  Micros open_for = {};
  Micros closed_for = {};
};

}  // namespace internal

// One device's way to tell when blanking is.
class Blanking {
 protected:
  Blanking() = default;
  ~Blanking() = default;

 private:
  friend class internal::Driver7456;
  friend class BlankingByPin;
  friend class BlankingByStatus;

  // The driver's calls. Virtual, so that a program without blanking links none.
  virtual internal::Work Prepare(internal::Driver7456& driver);
  virtual void OnSent(internal::Driver7456& driver);

  // Open only where at least `needed` is left.
  virtual internal::BlankingWindow Check(Instant now, VideoStandard standard,
                                         Micros needed) = 0;
  virtual void OnStatus(Instant /*when*/, bool /*in_vsync*/) {}

  // The time that may be written in, whether by `last_sync` or for want of one.
  Micros OpenFor(Instant now, std::optional<Instant> last_sync,
                 VideoStandard standard, Micros needed);

  internal::Timer patience_;
  internal::Timer given_up_;
};

// Finds blanking by the chip's VSYNC pin, at no cost in bus time.
class BlankingByPin final : public Blanking {
 public:
  // `pin` must outlive this object.
  explicit BlankingByPin(VsyncPin& pin) : pin_(pin) {}

 private:
  internal::BlankingWindow Check(Instant now, VideoStandard standard,
                                 Micros needed) override;

  VsyncPin& pin_;
};

// Finds blanking by polling STAT[4], for boards without the pin, such as those
// with the LGA16 package. It needs MISO, and Step() calls as often as they ask.
class BlankingByStatus final : public Blanking {
 private:
  internal::BlankingWindow Check(Instant now, VideoStandard standard,
                                 Micros needed) override;
  void OnStatus(Instant when, bool in_vsync) override;

  std::optional<Instant> last_sync_;
  internal::Timer poll_pause_;
  bool searching_ = false;
};

}  // namespace osdkit
