#include "osdkit/internal/software_blink.h"

#include <algorithm>
#include <chrono>

namespace osdkit::internal {

void SoftwareBlink::Set(Millis shown, Millis hidden, Instant now,
                        ScreenBuffer& screen) {
  if (shown == shown_ && hidden == hidden_) return;
  shown_ = shown;
  hidden_ = hidden;
  phase_.Start(now, shown);
  // Everything, as the flags of cells that stopped blinking are relative to the
  // drawn screen and not to the chip's.
  screen.MarkChanged(0, screen.size());

  tick_ = nullptr;
  filter_ = {};
  if (shown == Millis::zero()) return;
  filter_.phase = BlinkFilter::Phase::kShown;
  tick_ = [](SoftwareBlink& self, Instant time, Glyph blank,
             ScreenBuffer& cells, Micros& wait) {
    constexpr Micros kFrameJitter = std::chrono::milliseconds(3);
    self.filter_.blank = static_cast<PackedCell>(blank);
    if (self.phase_.Left(time) <= kFrameJitter) {
      const bool hide = self.filter_.phase == BlinkFilter::Phase::kShown;
      self.filter_.phase =
          hide ? BlinkFilter::Phase::kHidden : BlinkFilter::Phase::kShown;
      self.phase_.Start(time, hide ? self.hidden_ : self.shown_);
      ScreenAccess::MarkBlinkingChanged(cells);
    }
    wait = std::min(wait, self.phase_.Left(time));
  };
}

}  // namespace osdkit::internal
