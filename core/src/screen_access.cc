#include "osdkit/internal/screen_access.h"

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

void ScreenAccess::SetBesideCopy(ScreenBuffer& screen, PackedCell& cell,
                                 unsigned content) {
  const auto index = static_cast<int>(&cell - screen.cells_);
  PackedCell& sent = screen.cells_[screen.size_ + index];
  const bool was_changed = (cell & kChangedBits) != 0;
  if (!was_changed) sent = cell;
  const unsigned flags = (sent & kChangedBits) | ChangesBetween(sent, content);
  cell = static_cast<PackedCell>(content | flags);
  if (flags != 0) {
    screen.NoteChanged(index);
  } else if (was_changed) {
    screen.MarkSent(index);
  }
}

void ScreenAccess::DoubtSent(ScreenBuffer& screen, int begin, int end) {
  if (!screen.has_sent_copy_) return;
  for (int index = begin; index < end; ++index) {
    screen.cells_[screen.size_ + index] = kChangedBits;
  }
}

void ScreenAccess::Restamp(ScreenBuffer& screen, unsigned stamp) {
  for (PackedCell& cell : absl::MakeSpan(screen.cells_, screen.size_)) {
    if ((cell & kStampBits) == 0) continue;
    cell = static_cast<PackedCell>((cell & ~kStampBits) | stamp);
  }
}

void ScreenAccess::BlankStamped(ScreenBuffer& screen, unsigned stamp,
                                Glyph blank) {
  PackedCell* const end = screen.cells_ + screen.size_;
  for (PackedCell* cell = screen.cells_; cell != end; ++cell) {
    if (StartsWord(cell)) {
      cell = SkipUnstamped<1>(SkipUnstamped<8>(cell, end, stamp), end, stamp);
      if (cell == end) return;
    }
    if ((*cell & stamp) != 0) Set(screen, *cell, static_cast<unsigned>(blank));
  }
}

void ScreenAccess::ReplaceBlank(ScreenBuffer& screen, Glyph old_blank,
                                Glyph blank) {
  if (blank == old_blank) return;
  for (PackedCell& cell : absl::MakeSpan(screen.cells_, screen.size_)) {
    if ((cell & kContentBits) == static_cast<unsigned>(old_blank)) {
      Set(screen, cell, static_cast<unsigned>(blank));
    }
  }
}

void ScreenAccess::MarkBlinkingChanged(ScreenBuffer& screen) {
  // A changed cell may yet be drawn back to one that blinks.
  DoubtSent(screen, 0, screen.size_);
  for (int index = 0; index < screen.size_; ++index) {
    if ((screen.cells_[index] & kBlinkBit) != 0) {
      screen.MarkChanged(index, index + 1);
    }
  }
}

}  // namespace osdkit::internal
