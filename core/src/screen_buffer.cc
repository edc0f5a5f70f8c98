#include "osdkit/screen_buffer.h"

#include "osdkit/internal/screen_access.h"

namespace osdkit {

using internal::FlagWord;
using internal::kChangedBits;
using internal::kWordBits;
using internal::PackedCell;

void ScreenBuffer::MarkChanged(int begin, int end) {
  internal::ScreenAccess::DoubtSent(*this, begin, end);
  for (int index = begin; index < end; ++index) {
    cells_[index] |= kChangedBits;
    NoteChanged(index);
  }
}

void ScreenBuffer::MarkSent(int index) {
  cells_[index] &= static_cast<PackedCell>(~kChangedBits);
  const auto bit = static_cast<unsigned>(index);
  FlagWord& word = changed_[bit / kWordBits];
  word &= ~(FlagWord{1} << (bit % kWordBits));
  if (word == 0) any_changed_ = NextChanged(0) < size_;
}

void ScreenBuffer::MarkChipFilled(Glyph glyph) {
  internal::ScreenAccess::DoubtSent(*this, 0, size_);
  any_changed_ = false;
  PackedCell* cell = cells_;
  PackedCell* const end = cell + size_;
  for (FlagWord* word = changed_; cell != end; ++word) {
    FlagWord differing = 0;
    for (FlagWord bit = 1; bit != 0 && cell != end; bit <<= 1, ++cell) {
      unsigned marked = *cell & ~kChangedBits;
      if ((marked & internal::kContentBits) != static_cast<unsigned>(glyph)) {
        marked |= kChangedBits;
        differing |= bit;
      }
      *cell = static_cast<PackedCell>(marked);
    }
    *word = differing;
    if (differing != 0) any_changed_ = true;
  }
}

}  // namespace osdkit
