#include "osdkit/screen_buffer.h"

#include <cstdint>

namespace osdkit {

using internal::ScreenAccess;

void ScreenBuffer::MarkChanged(int begin, int end) {
  for (int index = begin; index < end; ++index) {
    ScreenAccess::Flag(*this, index, internal::kChangedBits);
  }
}

void ScreenBuffer::MarkSent(int index) {
  cells_[index] &= static_cast<internal::PackedCell>(~internal::kChangedBits);
  const auto bit = static_cast<unsigned>(index);
  changed_[bit / internal::kWordBits] &=
      ~(internal::FlagWord{1} << (bit % internal::kWordBits));
  any_changed_ = NextChanged(index) < size_ || NextChanged(0) < size_;
}

void ScreenBuffer::MarkChipFilled(Glyph glyph) {
  any_changed_ = false;
  for (int index = 0; index < size_; ++index) {
    const auto bit = static_cast<unsigned>(index);
    if (bit % internal::kWordBits == 0) changed_[bit / internal::kWordBits] = 0;
    cells_[index] &= static_cast<internal::PackedCell>(~internal::kChangedBits);
    if ((cells_[index] & internal::kContentBits) !=
        static_cast<unsigned>(glyph)) {
      ScreenAccess::Flag(*this, index, internal::kChangedBits);
    }
  }
}

namespace internal {

void ScreenAccess::Flag(ScreenBuffer& screen, int index,
                        unsigned changed_bits) {
  screen.cells_[index] |= static_cast<PackedCell>(changed_bits);
  const auto bit = static_cast<unsigned>(index);
  screen.changed_[bit / kWordBits] |= FlagWord{1} << (bit % kWordBits);
  screen.any_changed_ = true;
}

void ScreenAccess::Set(ScreenBuffer& screen, int index, unsigned content) {
  PackedCell& cell = screen.cells_[index];
  const unsigned difference = cell ^ content;
  cell = static_cast<PackedCell>((cell & kChangedBits) | content);
  if ((difference & kContentBits) == 0) return;
  Flag(screen, index,
       ((difference & kLowGlyphBits) != 0 ? kGlyphChangedBit : 0) |
           ((difference & kAttributeBits) != 0 ? kAttributesChangedBit : 0));
}

void ScreenAccess::MarkCleared(ScreenBuffer& screen) {
  for (PackedCell& cell : absl::MakeSpan(screen.cells_, screen.size_)) {
    cell |= kClearedBit;
  }
}

void ScreenAccess::BlankCleared(ScreenBuffer& screen, Glyph blank) {
  const auto content = static_cast<unsigned>(blank);
  const absl::Span<const PackedCell> cells(screen.cells_, screen.size_);
  for (const PackedCell& cell : cells) {
    // A cell that is blank already may keep its flag: drawing resets it.
    if (cell != (content | kClearedBit) && (cell & kClearedBit) != 0) {
      Set(screen, static_cast<int>(&cell - cells.data()), content);
    }
  }
}

void ScreenAccess::MarkBlinkingChanged(ScreenBuffer& screen) {
  for (int index = 0; index < screen.size_; ++index) {
    if ((screen.cells_[index] & kBlinkBit) != 0) {
      Flag(screen, index, kChangedBits);
    }
  }
}

}  // namespace internal
}  // namespace osdkit
