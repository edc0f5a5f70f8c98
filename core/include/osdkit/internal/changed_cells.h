#pragma once

#include <bit>
#include <utility>

#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

// A planner's walk over a screen's changed cells. It is quicker than
// NextChanged() and MarkSent(), as it takes the bitmap a word at a time, and
// gives back what is left. The planner clears the cells' own flags.
class ChangedCells {
 public:
  // Starts at the changed cell `first`.
  ChangedCells(ScreenBuffer& screen, unsigned first)
      : at_(screen.changed_ + first / kWordBits),
        last_(screen.changed_ + (screen.size_ - 1U) / kWordBits),
        base_(first - first % kWordBits),
        word_(*at_ & ~FlagWord{0} << first % kWordBits) {
    *at_ ^= word_;
  }

  // Moves to the first cell that has not been passed, if there is any.
  bool FindNext() {
    while (word_ == 0) {
      if (at_ == last_) return false;
      TakeWord();
    }
    return true;
  }

  // Of that cell.
  unsigned index() const { return base_ + bit(); }
  // Whether two more changed cells are among the `count` that follow it, as far
  // as its word goes.
  bool HasTwoAmong(unsigned count) const {
    const FlagWord rest = word_ & (word_ - 1);
    return ((rest & (rest - 1)) >> bit() & ((FlagWord{2} << count) - 1)) != 0;
  }

  void Pass() { word_ &= word_ - 1; }
  // Passes every cell up to and with `last`.
  void PassUpTo(unsigned last) {
    while (last - base_ >= kWordBits) TakeWord();
    word_ &= ~FlagWord{1} << last % kWordBits;
  }

  // Ends the walk where FindNext() has left it. `others` says whether any
  // changed cell may lie before its start.
  void Finish(ScreenBuffer& screen, bool others) {
    *at_ |= word_;
    screen.any_changed_ =
        word_ != 0 || (others && screen.NextChanged(0) < screen.size());
  }

 private:
  unsigned bit() const { return std::countr_zero(word_); }
  void TakeWord() {
    word_ = std::exchange(*++at_, 0);
    base_ += kWordBits;
  }

  FlagWord* at_;
  FlagWord* last_;
  // The cell of that word's lowest bit.
  unsigned base_;
  FlagWord word_;
};

}  // namespace osdkit::internal
