#pragma once

#include <algorithm>
#include <bit>

#include "osdkit/screen_buffer.h"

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
        word_(words_[first / kWordBits] &
              (~FlagWord{0} << (first % kWordBits))) {}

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
    index_ -= index_ % kWordBits;
    for (word_ &= word_ - 1; word_ == 0; word_ = words_[index_ / kWordBits]) {
      index_ += kWordBits;
      if (index_ >= size_) {
        index_ = size_;
        return;
      }
    }
    index_ += std::countr_zero(word_);
  }

  void MarkSent(int index) {
    cells_[index] &= static_cast<PackedCell>(~kChangedBits);
  }

  // Every changed cell from `begin` up to `end` has been marked as sent.
  // `others` says whether any may lie before `begin`.
  void Finish(ScreenBuffer& screen, unsigned begin, unsigned end, bool others) {
    if (!others && end == size_) {
      std::fill_n(words_, (size_ - 1) / kWordBits + 1, 0);
      screen.any_changed_ = false;
      return;
    }
    for (unsigned bit = begin; bit < end;) {
      const unsigned count = std::min(end - bit, kWordBits - bit % kWordBits);
      const FlagWord sent = ~FlagWord{0} >> (kWordBits - count);
      words_[bit / kWordBits] &= ~(sent << (bit % kWordBits));
      bit += count;
    }
    screen.any_changed_ = screen.NextChanged(0) < screen.size();
  }

 private:
  PackedCell* cells_;
  FlagWord* words_;
  unsigned size_;
  unsigned index_;
  FlagWord word_;
};

}  // namespace osdkit::internal
