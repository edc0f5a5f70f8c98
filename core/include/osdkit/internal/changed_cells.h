#pragma once

#include <bit>

#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

// A planner's walk over a screen's changed cells. It is quicker than
// NextChanged() and MarkSent(), as it holds a word of the bitmap and updates
// that only at the end.
class ChangedCells {
 public:
  // Starts at the changed cell `first`.
  ChangedCells(ScreenBuffer& screen, unsigned first)
      : cells_(screen.cells_),
        words_(screen.changed_),
        size_(screen.size_),
        index_(first),
        word_(words_[first / kWordBits] & From(first)) {}

  unsigned operator[](int index) const { return cells_[index]; }

  // The changed cell that the walk is at; the screen's size once past the last.
  int index() const { return static_cast<int>(index_); }

  // At least so many unchanged cells follow that one.
  int LeastGapAhead() const {
    return std::countr_zero(word_ & (word_ - 1)) -
           static_cast<int>(index_ % kWordBits) - 1;
  }

  // Requires that it is not past the last.
  void Advance() {
    unsigned base = index_ - index_ % kWordBits;
    FlagWord word = word_ & (word_ - 1);
    for (; word == 0; word = words_[base / kWordBits]) {
      base += kWordBits;
      if (base >= size_) break;
    }
    word_ = word;
    index_ = word == 0 ? size_ : base + std::countr_zero(word);
  }

  void MarkSent(int index) {
    cells_[index] &= static_cast<PackedCell>(~kChangedBits);
  }

  // Every changed cell from `begin` up to `end` has been marked as sent. Unless
  // `end` is the screen's size, some are left after it. `others` says whether
  // any may lie before `begin`.
  void Finish(ScreenBuffer& screen, unsigned begin, unsigned end, bool others) {
    FlagWord* word = words_ + begin / kWordBits;
    FlagWord kept = ~From(begin);
    for (; word != words_ + end / kWordBits; kept = 0) *word++ &= kept;
    if (end % kWordBits != 0) *word &= kept | From(end);
    screen.any_changed_ =
        end < size_ || (others && screen.NextChanged(0) < screen.size());
  }

 private:
  // The bits of `index` and of the later cells in its word.
  static FlagWord From(unsigned index) {
    return ~FlagWord{0} << (index % kWordBits);
  }

  PackedCell* cells_;
  FlagWord* words_;
  unsigned size_;
  unsigned index_;
  FlagWord word_;
};

}  // namespace osdkit::internal
