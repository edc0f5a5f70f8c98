#pragma once

#include "osdkit/internal/prologue.inc"

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/internal/packed_cell.h"

namespace osdkit {
namespace internal {

class ChangedCells;
class ScreenAccess;

}  // namespace internal

// The memory for a ScreenBuffer of `kCells` cells.
template <std::size_t kCells>
struct ScreenStorage {
  std::array<internal::PackedCell, kCells> cells = {};
  std::array<internal::FlagWord, internal::FlagWordsFor(kCells)> changed = {};
};

// The screen as it has been drawn, and which of its cells the chip does not
// have yet. A cell's index is `row * cols + col`, with the columns of the
// chip's largest grid, and must be less than size(). Glyph codes go up to 511.
// No call waits.
class ScreenBuffer {
 public:
  // Uses memory that the caller owns and has zeroed: `changed` has a bit for
  // each of `cells`.
  ScreenBuffer(absl::Span<internal::PackedCell> cells,
               internal::FlagWord* changed)
      : cells_(cells.data()),
        changed_(changed),
        size_(static_cast<std::uint16_t>(cells.size())) {}

  template <std::size_t kCells>
  explicit ScreenBuffer(ScreenStorage<kCells>& storage)
      : ScreenBuffer(absl::MakeSpan(storage.cells), storage.changed.data()) {}

  int size() const { return size_; }
  Cell at(int index) const { return internal::Unpack(cells_[index]); }

  // Whether any cell waits to be sent.
  bool changed() const { return any_changed_; }

  // The first cell from `index` on that waits to be sent, or size().
  int NextChanged(int index) const {
    for (auto at = static_cast<unsigned>(index); at < size_;
         at = (at | (internal::kWordBits - 1)) + 1) {
      const internal::FlagWord rest =
          changed_[at / internal::kWordBits] >> (at % internal::kWordBits);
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

 private:
  friend class internal::ChangedCells;
  friend class internal::ScreenAccess;

  void NoteChanged(std::size_t index) {
    changed_[index / internal::kWordBits] |= internal::FlagWord{1}
                                             << (index % internal::kWordBits);
    any_changed_ = true;
  }

  internal::PackedCell* cells_;
  // Mirrors the cells' own flags, so that a flush finds them without a scan.
  internal::FlagWord* changed_;
  std::uint16_t size_;
  bool any_changed_ = false;
  // See ScreenAccess::WithSentCopy().
  bool has_sent_copy_ = false;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
