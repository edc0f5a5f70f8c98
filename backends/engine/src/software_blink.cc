#include "osdkit/internal/software_blink.h"

#include <algorithm>
#include <chrono>

#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

Micros32 SoftwareBlink::Left(Instant now) const {
  const Micros32 length =
      filter_.phase == BlinkFilter::Phase::kShown ? shown_ : hidden_;
  return length - std::min(Since(phase_start_, now), length);
}

void SoftwareBlink::Set(Millis shown, Millis hidden, Instant now,
                        ScreenBuffer& screen) {
  if (shown == shown_ && hidden == hidden_) return;
  shown_ = shown;
  hidden_ = hidden;
  phase_start_ = now;
  // Everything, as the flags of cells that stopped blinking are relative to the
  // drawn screen and not to the chip's.
  screen.MarkChanged(0, screen.size());

  tick_ = nullptr;
  filter_ = {};
  if (shown == Millis::zero()) return;
  filter_.phase = BlinkFilter::Phase::kShown;
  tick_ = [](SoftwareBlink& self, Instant time, Glyph blank,
             ScreenBuffer& cells, Micros32& wait) {
    constexpr Micros32 kFrameJitter = std::chrono::milliseconds(3);
    self.filter_.blank = static_cast<PackedCell>(blank);
    if (self.Left(time) <= kFrameJitter) {
      const bool hide = self.filter_.phase == BlinkFilter::Phase::kShown;
      self.filter_.phase =
          hide ? BlinkFilter::Phase::kHidden : BlinkFilter::Phase::kShown;
      self.phase_start_ = time;
      cells.MarkBlinkingChanged();
    }
    wait = std::min(wait, self.Left(time));
  };
}

}  // namespace osdkit::internal
