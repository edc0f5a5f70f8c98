#include "osdkit/internal/screen_buffer.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <tuple>

namespace osdkit::internal {
namespace {

bool StartsWord(const PackedCell* cell) {
  return reinterpret_cast<std::uintptr_t>(cell) % alignof(FlagWord) == 0;
}

// Passes over `kWords` words of cells at a time, while no cell of them has
// `stamp`. `cell` starts a word.
template <std::size_t kWords>
PackedCell* SkipUnstamped(PackedCell* cell, PackedCell* end, unsigned stamp) {
  std::array<FlagWord, kWords> words;
  constexpr std::size_t kCells = sizeof words / sizeof(PackedCell);
  const FlagWord in_every_cell = stamp * (~FlagWord{0} / UINT16_MAX);
  end -= static_cast<std::size_t>(end - cell) % kCells;
  for (; cell != end; cell += kCells) {
    std::memcpy(&words, std::assume_aligned<alignof(FlagWord)>(cell),
                sizeof words);
    const FlagWord any =
        std::apply([](auto... word) { return (word | ...); }, words);
    if ((any & in_every_cell) != 0) break;
  }
  return cell;
}

}  // namespace

void ScreenBuffer::SetBesideCopy(PackedCell& cell, unsigned content) {
  const auto index = static_cast<int>(&cell - cells_);
  PackedCell& sent = cells_[size_ + index];
  const bool was_changed = (cell & kChangedBits) != 0;
  if (!was_changed) sent = cell;
  const unsigned flags = (sent & kChangedBits) | ChangesBetween(sent, content);
  cell = static_cast<PackedCell>(content | flags);
  if (flags != 0) {
    NoteChanged(index);
  } else if (was_changed) {
    MarkSent(index);
  }
}

ScreenBuffer ScreenBuffer::SplitOff(FlagWord* changed) {
  has_sent_copy_ = false;
  ScreenBuffer other({cells_ + size_, size_}, changed, Glyph());
  for (int index = 0; index < size_; ++index) {
    other.cells_[index] =
        static_cast<PackedCell>(cells_[index] & ~kChangedBits);
  }
  return other;
}

void ScreenBuffer::DoubtSent(int begin, int end) {
  if (!has_sent_copy_) return;
  for (int index = begin; index < end; ++index) {
    cells_[size_ + index] = kChangedBits;
  }
}

void ScreenBuffer::Restamp(unsigned stamp) {
  for (PackedCell& cell : absl::MakeSpan(cells_, size_)) {
    if ((cell & kStampBits) == 0) continue;
    cell = static_cast<PackedCell>((cell & ~kStampBits) | stamp);
  }
}

void ScreenBuffer::FindStamped(unsigned stamp,
                               absl::FunctionRef<void(int)> on_stamped) {
  PackedCell* const end = cells_ + size_;
  for (PackedCell* cell = cells_; cell != end; ++cell) {
    if (StartsWord(cell)) {
      cell = SkipUnstamped<1>(SkipUnstamped<8>(cell, end, stamp), end, stamp);
      if (cell == end) return;
    }
    if ((*cell & stamp) != 0) on_stamped(static_cast<int>(cell - cells_));
  }
}

void ScreenBuffer::MarkBlinkingChanged() {
  // A changed cell may yet be drawn back to one that blinks.
  DoubtSent(0, size_);
  for (int index = 0; index < size_; ++index) {
    if ((cells_[index] & kBlinkBit) != 0) {
      MarkChanged(index, index + 1);
    }
  }
}

void ScreenBuffer::MarkChanged(int begin, int end) {
  DoubtSent(begin, end);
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
  DoubtSent(0, size_);
  any_changed_ = false;
  PackedCell* cell = cells_;
  PackedCell* const end = cell + size_;
  for (FlagWord* word = changed_; cell != end; ++word) {
    FlagWord differing = 0;
    for (FlagWord bit = 1; bit != 0 && cell != end; bit <<= 1, ++cell) {
      unsigned marked = *cell & ~kChangedBits;
      if ((marked & kContentBits) != static_cast<unsigned>(glyph)) {
        marked |= kChangedBits;
        differing |= bit;
      }
      *cell = static_cast<PackedCell>(marked);
    }
    *word = differing;
    if (differing != 0) any_changed_ = true;
  }
}

}  // namespace osdkit::internal
