#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/internal/packed_cell.h"

namespace osdkit::internal {

// The screen as it has been drawn, and which of its cells the chip does not
// have yet. A cell's index is `row * cols + col`, with the columns of the
// chip's largest grid, and must be less than size(). Glyph codes go up to 511.
// No call waits.
class ScreenBuffer {
 public:
  // Uses memory that the caller owns, and fills `cells` with `blank`. `changed`
  // has a zero bit for each.
  ScreenBuffer(absl::Span<PackedCell> cells, FlagWord* changed, Glyph blank)
      : cells_(cells.data()),
        changed_(changed),
        size_(static_cast<std::uint16_t>(cells.size())) {
    std::fill(cells.begin(), cells.end(), static_cast<PackedCell>(blank));
  }

  // A buffer of the first half of `cells`. The second half remembers what was
  // sent in place of each changed cell, so that one which is drawn back to that
  // needs no sending.
  static ScreenBuffer WithSentCopy(absl::Span<PackedCell> cells,
                                   FlagWord* changed, Glyph blank) {
    ScreenBuffer screen({cells.data(), cells.size() / 2}, changed, blank);
    screen.has_sent_copy_ = true;
    return screen;
  }

  // Gives up any sent copy, and makes a buffer with the same cells in that
  // half. `changed` has a zero bit for each.
  ScreenBuffer SplitOff(FlagWord* changed);

  int size() const { return size_; }
  Cell at(int index) const { return Unpack(cells_[index]); }

  // ---- Drawing

  PackedCell* cells() const { return cells_; }

  // Stores `content`, with its stamp, and flags the bytes that it changes.
  void Set(PackedCell& cell, unsigned content) {
    if (has_sent_copy_) [[unlikely]] {
      return SetBesideCopy(cell, content);
    }
    const unsigned flags =
        (cell & kChangedBits) | ChangesBetween(cell, content);
    cell = static_cast<PackedCell>(content | flags);
    if (flags != 0) NoteChanged(&cell - cells_);
  }

  // Gives this stamp to every cell that has one.
  void Restamp(unsigned stamp);
  // Calls `on_stamped` with the index of each cell that has it.
  void FindStamped(unsigned stamp, absl::FunctionRef<void(int)> on_stamped);

  // ---- Sending

  // Whether any cell waits to be sent.
  bool changed() const { return any_changed_; }

  // The first cell from `index` on that waits to be sent, or size().
  int NextChanged(int index) const {
    for (auto at = static_cast<unsigned>(index); at < size_;
         at = (at | (kWordBits - 1)) + 1) {
      const FlagWord rest = changed_[at / kWordBits] >> (at % kWordBits);
      if (rest != 0) return static_cast<int>(at) + std::countr_zero(rest);
    }
    return size_;
  }

  // Notes that the cell has gone to the chip.
  void MarkSent(int index);

  // Has the cells from `begin` up to `end` sent again.
  void MarkChanged(int begin, int end);

  // Notes that the chip's every cell now holds `glyph` without attributes, as
  // after its reset or clear, so that just the other cells are sent.
  void MarkChipFilled(Glyph glyph);

  // Has every cell with the blink attribute sent again.
  void MarkBlinkingChanged();

  // The chip may not hold what was last sent for the cells from `begin` up to
  // `end`. So those that are changed stay so, whatever is drawn.
  void DoubtSent(int begin, int end);

 private:
  friend class ChangedCells;

  void SetBesideCopy(PackedCell& cell, unsigned content);
  void NoteChanged(std::size_t index) {
    changed_[index / kWordBits] |= FlagWord{1} << (index % kWordBits);
    any_changed_ = true;
  }

  PackedCell* cells_;
  // Mirrors the cells' own flags, so that a flush finds them without a scan.
  FlagWord* changed_;
  std::uint16_t size_;
  bool any_changed_ = false;
  bool has_sent_copy_ = false;
};

}  // namespace osdkit::internal
