#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/cell.h"

namespace osdkit {
namespace internal {

// A cell in 16 bits. The glyph's ninth bit lies with the attributes, as it does
// in the AT7456E, which writes the two bytes apart.
using PackedCell = std::uint16_t;
inline constexpr unsigned kLowGlyphBits = 0x00FF;
inline constexpr unsigned kSecondPageBit = 1U << 8;
inline constexpr unsigned kInvertBit = 1U << 9;
inline constexpr unsigned kBlinkBit = 1U << 10;
inline constexpr unsigned kGreyBit = 1U << 11;
inline constexpr unsigned kGlyphChangedBit = 1U << 12;
inline constexpr unsigned kAttributesChangedBit = 1U << 13;
// Cleared, and not drawn again yet.
inline constexpr unsigned kClearedBit = 1U << 14;

inline constexpr unsigned kGlyphBits = kLowGlyphBits | kSecondPageBit;
inline constexpr unsigned kStyleBits = kInvertBit | kBlinkBit | kGreyBit;
inline constexpr unsigned kAttributeBits = kSecondPageBit | kStyleBits;
inline constexpr unsigned kContentBits = kGlyphBits | kStyleBits;
inline constexpr unsigned kChangedBits =
    kGlyphChangedBit | kAttributesChangedBit;

// A bit a cell, in the processor's own width.
using FlagWord = std::size_t;
inline constexpr unsigned kWordBits = 8 * sizeof(FlagWord);

constexpr unsigned Pack(Style style) {
  return style.invert * kInvertBit | style.blink * kBlinkBit |
         style.grey_background * kGreyBit;
}

constexpr Cell Unpack(unsigned cell) {
  return {static_cast<Glyph>(cell & kGlyphBits),
          {.blink = (cell & kBlinkBit) != 0,
           .invert = (cell & kInvertBit) != 0,
           .grey_background = (cell & kGreyBit) != 0}};
}

class ChangedCells;
class ScreenAccess;

}  // namespace internal

// The memory for a ScreenBuffer of `kCells` cells.
template <std::size_t kCells>
struct ScreenStorage {
  std::array<internal::PackedCell, kCells> cells = {};
  std::array<internal::FlagWord, (kCells - 1) / internal::kWordBits + 1>
      changed = {};
};

// The one copy of the screen that a backend keeps, and which of its cells the
// chip does not have yet. A cell's index is `row * cols + col`, with the
// columns of the chip's largest grid, and must be less than size(). Glyph codes
// go up to 511. No call waits.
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

  internal::PackedCell* cells_;
  // Mirrors the cells' own flags, so that a flush finds them without a scan.
  internal::FlagWord* changed_;
  std::uint16_t size_;
  bool any_changed_ = false;
};

namespace internal {

// The packed side of a ScreenBuffer, for drawing and for the planners.
class ScreenAccess {
 public:
  static const PackedCell* Cells(const ScreenBuffer& screen) {
    return screen.cells_;
  }

  // Stores `content`, and flags the bytes that it changes.
  static void Set(ScreenBuffer& screen, int index, unsigned content);

  static void MarkCleared(ScreenBuffer& screen);
  static void BlankCleared(ScreenBuffer& screen, Glyph blank);

  // Has every cell with the blink attribute sent again.
  static void MarkBlinkingChanged(ScreenBuffer& screen);

 private:
  static void Flag(ScreenBuffer& screen, int index, unsigned changed_bits);

  friend class osdkit::ScreenBuffer;
};

}  // namespace internal
}  // namespace osdkit
