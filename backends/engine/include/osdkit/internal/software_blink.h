#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/cell.h"
#include "osdkit/internal/timers.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {

// Blinks cells by having them rewritten. The chip then never sees the
// attribute.
class SoftwareBlink {
 public:
  using Millis = std::chrono::duration<std::uint16_t, std::milli>;

  bool enabled() const { return tick_ != nullptr; }

  // Zero times leave blinking to the chip.
  void Set(Millis shown, Millis hidden, Instant now, ScreenBuffer& screen);

  // Changes phase when it is time, and lowers `wait` to the next change.
  void Tick(Instant now, Glyph blank, ScreenBuffer& screen, Micros& wait) {
    tick_(*this, now, blank, screen, wait);
  }

  // Turns a drawn cell into the one that the chip is to hold.
  unsigned Filter(unsigned cell) const {
    if (!enabled()) return cell;
    if ((cell & hiding_) != 0) cell = blank_;
    // The flags compare drawn cells, so they say nothing about these bytes.
    return (cell & ~kBlinkBit) | kChangedBits;
  }

 private:
  // A pointer, so that a program which never enables this does not link it.
  void (*tick_)(SoftwareBlink&, Instant, Glyph, ScreenBuffer&,
                Micros&) = nullptr;
  // kBlinkBit in the hidden phase.
  PackedCell hiding_ = 0;
  PackedCell blank_ = 0;
  Millis shown_{};
  Millis hidden_{};
  Timer phase_;
};

}  // namespace osdkit::internal
