#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/internal/packed_cell.h"

namespace osdkit::internal {

// Cells that start at such an address are searched several at a time.
inline constexpr std::size_t kCellAlignment = 8;

// The screen as it has been drawn, and which of its cells the chip does not
// have yet. A cell's index is `row * cols + col`, with the columns of the
// chip's largest grid, and must be less than size(). Glyph codes go up to 511.
// No call waits.
class ScreenBuffer {
 public:
  // Uses memory that the caller owns, and fills `cells` with `blank`. `changed`
  // has room for a bit for each.
  ScreenBuffer(absl::Span<PackedCell> cells, FlagWord* changed, Glyph blank)
      : cells_(cells.data()),
        changed_(changed),
        size_(static_cast<std::uint16_t>(cells.size())) {
    // In one loop, so that a small program need not link memset().
    for (std::size_t index = 0; index < cells.size(); ++index) {
      cells[index] = static_cast<PackedCell>(blank);
      changed[index / kWordBits] = 0;
    }
  }

  // A buffer of the first half of `cells`. The second half remembers what was
  // sent in place of each changed cell, so that one which is drawn back to that
  // needs no sending.
  static ScreenBuffer WithSentCopy(absl::Span<PackedCell> cells,
                                   FlagWord* changed, Glyph blank) {
    ScreenBuffer screen({cells.data(), cells.size() / 2}, changed, blank);
    screen.sent_copy_ = &kSentCopy;
    return screen;
  }

  // Gives up any sent copy, and makes a buffer with the same cells in that
  // half. `changed` has room for a bit for each.
  ScreenBuffer SplitOff(FlagWord* changed);

  int size() const { return size_; }
  Cell at(int index) const { return Unpack(cells_[index]); }

  // ---- Drawing

  PackedCell* cells() const { return cells_; }

  // Stores `content`, with its stamp, and flags the bytes that it changes.
  void Set(PackedCell& cell, unsigned content);
  // The same, and quicker where nothing changes.
  [[gnu::always_inline]] void Redraw(PackedCell& cell, unsigned content) {
    if (((cell ^ content) & ~kStampBits) != 0) return Set(cell, content);
    cell = static_cast<PackedCell>(content);
  }

  // Set() for the cells from `cell` on and each of at least one element. It is
  // quicker where only glyph bytes change.
  template <typename Element, typename ContentOf>
  void SetRun(PackedCell* cell, const Element* at, const Element* end,
              ContentOf content_of) {
    const unsigned most_differing = sent_copy_ == nullptr ? kLowGlyphBits : 0;
    do {
      const unsigned old = *cell;
      unsigned content = content_of(*at);
      const unsigned differing = (old ^ content) & kContentBits;
      if (differing > most_differing) [[unlikely]] {
        Set(*cell++, content);
        continue;
      }
      if (differing != 0) {
        content |= kGlyphChangedBit;
        NoteChanged(cell - cells_);
      }
      *cell++ = static_cast<PackedCell>(content | (old & kChangedBits));
    } while (++at != end);
  }

  // Gives this stamp to every cell that has one.
  void Restamp(unsigned stamp);
  // Empties every cell that has it.
  void BlankStamped(unsigned stamp, Glyph blank);

  // ---- Sending

  // Whether any cell waits to be sent.
  bool changed() const { return any_changed_; }

  // The first cell from `index` on that waits to be sent, or size().
  int NextChanged(int index) const {
    for (auto at = static_cast<unsigned>(index); at < size_;
         at = (at | (kWordBits - 1)) + 1) {
      const FlagWord rest = changed_[at / kWordBits] >> (at % kWordBits);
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

  // Has every cell with the blink attribute sent again.
  void MarkBlinkingChanged();

  // The chip may not hold what was last sent for the cells from `begin` up to
  // `end`. So those that are changed stay so, whatever is drawn.
  void DoubtSent(int begin, int end) {
    if (sent_copy_ != nullptr) sent_copy_->doubt(*this, begin, end);
  }

 private:
  friend class ChangedCells;

  // Reached by pointers, so that only a device with a copy links them.
  struct SentCopyCalls {
    void (*set)(ScreenBuffer&, PackedCell& cell, unsigned content);
    void (*doubt)(ScreenBuffer&, int begin, int end);
  };
  static const SentCopyCalls kSentCopy;

  void BlankStampedIn(PackedCell* cell, const PackedCell* end, unsigned stamp,
                      unsigned blank);
  void NoteChanged(std::size_t index) {
    changed_[index / kWordBits] |= FlagWord{1} << (index % kWordBits);
    any_changed_ = true;
  }

  PackedCell* cells_;
  // Mirrors the cells' own flags, so that a flush finds them without a scan.
  FlagWord* changed_;
  const SentCopyCalls* sent_copy_ = nullptr;
  std::uint16_t size_;
  bool any_changed_ = false;
};

}  // namespace osdkit::internal
