#include "osdkit/internal/screen_buffer.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <tuple>

namespace osdkit::internal {
namespace {

// Cells are looked at in groups of so many, which lie in one word of the
// bitmap.
constexpr int kGroupCells = 32;

// Whether any cell of a whole group has `stamp`.
bool HasStamp(const PackedCell* group, unsigned stamp) {
  std::array<std::uint64_t, kGroupCells / 4> fours;
  std::memcpy(&fours, std::assume_aligned<kCellAlignment>(group), sizeof fours);
  const std::uint64_t any =
      std::apply([](auto... four) { return (four | ...); }, fours);
  return (static_cast<std::uint32_t>(any | any >> 32) & stamp * 0x1'0001) != 0;
}

}  // namespace

constinit const ScreenBuffer::SentCopyCalls ScreenBuffer::kSentCopy = {
    .set =
        [](ScreenBuffer& screen, PackedCell& cell, unsigned content) {
          const auto index = static_cast<int>(&cell - screen.cells_);
          PackedCell& sent = screen.cells_[screen.size_ + index];
          const bool was_changed = (cell & kChangedBits) != 0;
          if (!was_changed) sent = cell;
          const unsigned flags =
              (sent & kChangedBits) | ChangesBetween(sent, content);
          cell = static_cast<PackedCell>(content | flags);
          if (flags != 0) {
            screen.NoteChanged(index);
          } else if (was_changed) {
            screen.MarkSent(index);
          }
        },
    .doubt =
        [](ScreenBuffer& screen, int begin, int end) {
          PackedCell* const sent = screen.cells_ + screen.size_;
          std::fill(sent + begin, sent + end, PackedCell{kChangedBits});
        },
};

[[gnu::noinline, gnu::flatten]] void ScreenBuffer::Set(PackedCell& cell,
                                                       unsigned content) {
  if (sent_copy_ != nullptr) return sent_copy_->set(*this, cell, content);
  const unsigned old = cell;
  content |= old & kChangedBits;
  if (((old ^ content) & kLowGlyphBits) != 0) content |= kGlyphChangedBit;
  if (((old ^ content) & kAttributeBits) != 0) content |= kAttributesChangedBit;
  cell = static_cast<PackedCell>(content);
  if ((content & kChangedBits) != 0) NoteChanged(&cell - cells_);
}

ScreenBuffer ScreenBuffer::SplitOff(FlagWord* changed) {
  sent_copy_ = nullptr;
  ScreenBuffer other({cells_ + size_, size_}, changed, Glyph());
  for (int index = 0; index < size_; ++index) {
    other.cells_[index] =
        static_cast<PackedCell>(cells_[index] & ~kChangedBits);
  }
  return other;
}

void ScreenBuffer::Restamp(unsigned stamp) {
  for (PackedCell& cell : absl::MakeSpan(cells_, size_)) {
    if ((cell & kStampBits) == 0) continue;
    cell = static_cast<PackedCell>((cell & ~kStampBits) | stamp);
  }
}

void ScreenBuffer::BlankStamped(unsigned stamp, Glyph blank) {
  PackedCell* group = cells_;
  const PackedCell* const end = group + size_;
  const bool aligned =
      reinterpret_cast<std::uintptr_t>(group) % kCellAlignment == 0;
  const PackedCell* const end_of_whole =
      aligned ? end - size_ % kGroupCells : group;
  for (;;) {
    while (group < end_of_whole && !HasStamp(group, stamp))
      group += kGroupCells;
    if (group == end) return;
    PackedCell* const first = group;
    group += std::min<std::ptrdiff_t>(kGroupCells, end - group);
    BlankStampedIn(first, group, stamp, static_cast<unsigned>(blank));
  }
}

[[gnu::noinline]] void ScreenBuffer::BlankStampedIn(PackedCell* cell,
                                                    const PackedCell* end,
                                                    unsigned stamp,
                                                    unsigned blank) {
  while ((*cell & stamp) == 0) {
    if (++cell == end) return;
  }
  while ((end[-1] & stamp) == 0) --end;

  PackedCell* const first = cell;
  const auto unused = static_cast<unsigned>(kGroupCells - (end - first));
  // Plain text that has been sent differs from this in its glyph byte alone.
  const unsigned space = sent_copy_ == nullptr ? blank | stamp : kStampBits;
  std::uint32_t changed = 0;
  unsigned others = 0;
  // It ends the loop by falling off the top.
  std::uint32_t bit = 1U << unused;
  do {
    const unsigned old = *cell++;
    if ((old ^ space) - 1 < kLowGlyphBits) {
      cell[-1] = static_cast<PackedCell>(blank | kGlyphChangedBit);
      changed |= bit;
    } else if (old == space) {
      cell[-1] = static_cast<PackedCell>(blank);
    } else {
      others |= old;
    }
  } while ((bit <<= 1) != 0);
  const auto index = static_cast<unsigned>(first - cells_);
  changed_[index / kWordBits] |= FlagWord{changed >> unused}
                                 << index % kWordBits;
  if (changed != 0) any_changed_ = true;

  if ((others & stamp) == 0) return;
  for (cell = first; cell != end; ++cell) {
    if ((*cell & stamp) != 0) Set(*cell, blank);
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
  FlagWord* word = changed_;
  for (int left = size_; left > 0; left -= static_cast<int>(kWordBits)) {
    const unsigned unused = std::max(static_cast<int>(kWordBits) - left, 0);
    FlagWord differing = 0;
    FlagWord bit = FlagWord{1} << unused;
    do {
      unsigned marked = *cell & ~kChangedBits;
      if ((marked & kContentBits) != static_cast<unsigned>(glyph)) {
        marked |= kChangedBits;
        differing |= bit;
      }
      *cell++ = static_cast<PackedCell>(marked);
    } while ((bit <<= 1) != 0);
    *word++ = differing >> unused;
    if (differing != 0) any_changed_ = true;
  }
}

}  // namespace osdkit::internal
