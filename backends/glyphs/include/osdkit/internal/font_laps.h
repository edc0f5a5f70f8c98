#pragma once

#include <algorithm>
#include <cstdint>

#include "osdkit/cell.h"

namespace osdkit::internal {

// A job's way through its glyphs. A store that noise misdirects may land on any
// of them, so a lap that has been put in doubt is followed by another.
class FontLaps {
 public:
  FontLaps() = default;
  explicit FontLaps(int count) : count_(count), on_first_page_(count) {}

  // The order for writing. A chip with one page takes the second for the first,
  // so the second goes first. The first follows, round from its index `start`.
  void OrderForWriting(Glyph first, int start) {
    on_first_page_ = std::clamp(kPageGlyphs - CodeOf(first), 0, count_);
    start_ = static_cast<std::uint8_t>(start < on_first_page_ ? start : 0);
  }

  bool finished() const { return position_ == count_; }
  bool at_start() const { return position_ == 0; }
  // The laps so far that were counted.
  int repeats() const { return repeats_; }

  // Of the glyph in hand, in the font.
  int index() const {
    if (position_ < on_second_page()) return on_first_page_ + position_;
    return (position_ - on_second_page() + start_) % on_first_page_;
  }

  void Doubt() { doubted_ = true; }
  void Count() { counted_ = true; }
  // Noise that makes a right glyph look wrong can also do the reverse. So a lap
  // that has seen any counts only after two others that were not in doubt.
  void NoteMisread() { misread_ = true; }

  void Advance() {
    if (++position_ < count_) return;
    if (!doubted_ && (!misread_ || sound_laps_ == 2)) return;
    if (counted_ && repeats_ < UINT8_MAX) ++repeats_;
    sound_laps_ = doubted_ ? 0 : sound_laps_ + 1;
    position_ = 0;
    doubted_ = counted_ = misread_ = false;
  }

 private:
  int on_second_page() const { return count_ - on_first_page_; }

  int count_ = 0;
  // All of them, where the order does not matter.
  int on_first_page_ = 0;
  int position_ = 0;
  std::uint8_t repeats_ = 0;
  std::uint8_t sound_laps_ = 0;
  std::uint8_t start_ = 0;
  bool doubted_ = false;
  bool counted_ = false;
  bool misread_ = false;
};

}  // namespace osdkit::internal
