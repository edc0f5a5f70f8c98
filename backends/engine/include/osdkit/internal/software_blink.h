#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/cell.h"
#include "osdkit/clock.h"
#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

// Turns a drawn cell into the one that the chip is to hold.
struct BlinkFilter {
  enum class Phase : std::uint8_t { kOff, kShown, kHidden };

  bool Hides(unsigned cell) const {
    return phase == Phase::kHidden && (cell & kBlinkBit) != 0;
  }
  unsigned operator()(unsigned cell) const {
    if (phase == Phase::kOff) return cell;
    if (Hides(cell)) cell = blank;
    // The flags compare drawn cells, so they say nothing about these bytes.
    return (cell & ~kBlinkBit) | kChangedBits;
  }

  Phase phase = Phase::kOff;
  PackedCell blank = 0;
};

// Blinks cells by having them rewritten. The chip then never sees the
// attribute.
class SoftwareBlink {
 public:
  using Millis = std::chrono::duration<std::uint16_t, std::milli>;

  bool enabled() const { return tick_ != nullptr; }

  // Zero times leave blinking to the chip.
  void Set(Millis shown, Millis hidden, Instant now, ScreenBuffer& screen);

  // Changes phase when it is time, and lowers `wait` to the next change.
  void Tick(Instant now, Glyph blank, ScreenBuffer& screen, Micros32& wait) {
    tick_(*this, now, blank, screen, wait);
  }

  BlinkFilter filter() const { return filter_; }

 private:
  // Until the phase changes.
  Micros32 Left(Instant now) const;

  // A pointer, so that a program which never enables this does not link it.
  void (*tick_)(SoftwareBlink&, Instant, Glyph, ScreenBuffer&,
                Micros32&) = nullptr;
  BlinkFilter filter_;
  Millis shown_{};
  Millis hidden_{};
  Instant phase_start_;
};

}  // namespace osdkit::internal
