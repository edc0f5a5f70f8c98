#pragma once

#include "absl/types/span.h"
#include "osdkit/internal/packed_cell.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {

// The packed side of a ScreenBuffer, for drawing and for the planners.
class ScreenAccess {
 public:
  // A buffer of the first half of `cells`. The second half remembers what was
  // sent in place of each changed cell, so that one which is drawn back to that
  // needs no sending.
  static ScreenBuffer WithSentCopy(absl::Span<PackedCell> cells,
                                   FlagWord* changed) {
    ScreenBuffer screen({cells.data(), cells.size() / 2}, changed);
    screen.has_sent_copy_ = true;
    return screen;
  }

  static PackedCell* Cells(ScreenBuffer& screen) { return screen.cells_; }

  // Stores `content`, with its stamp, and flags the bytes that it changes.
  static void Set(ScreenBuffer& screen, PackedCell& cell, unsigned content) {
    if (screen.has_sent_copy_) [[unlikely]] {
      return SetBesideCopy(screen, cell, content);
    }
    const unsigned flags =
        (cell & kChangedBits) | ChangesBetween(cell, content);
    cell = static_cast<PackedCell>(content | flags);
    if (flags != 0) screen.NoteChanged(&cell - screen.cells_);
  }

  // Gives this stamp to every cell that has one.
  static void Restamp(ScreenBuffer& screen, unsigned stamp);
  static void BlankStamped(ScreenBuffer& screen, unsigned stamp, Glyph blank);
  // Changes the cells that hold `old_blank` without attributes.
  static void ReplaceBlank(ScreenBuffer& screen, Glyph old_blank, Glyph blank);

  // Has every cell with the blink attribute sent again.
  static void MarkBlinkingChanged(ScreenBuffer& screen);

  // The chip may not hold what was last sent for the cells from `begin` up to
  // `end`. So those that are changed stay so, whatever is drawn.
  static void DoubtSent(ScreenBuffer& screen, int begin, int end);

 private:
  static void SetBesideCopy(ScreenBuffer& screen, PackedCell& cell,
                            unsigned content);
};

}  // namespace osdkit::internal
