#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/cell.h"
#include "osdkit/font.h"

namespace osdkit::internal {

// Where fonts keep their blank. A chip clears its screen with the first.
inline constexpr Glyph kGlyphZero{0x00};
inline constexpr Glyph kSpaceGlyph{0x20};

// Looks for a glyph that empty cells can hold. It asks about both of those, and
// then about the rest of the first page until it has one.
class BlankSearch {
 public:
  void Begin() {
    asked_ = 0;
    found_.reset();
  }
  void Stop() { asked_ = kPageGlyphs; }

  // The glyph to tell Take() of; empty once the search is over.
  std::optional<Glyph> wanted() const;
  void Take(bool is_blank);

  std::optional<Glyph> found() const { return found_; }

 private:
  std::uint16_t asked_ = kPageGlyphs;
  std::optional<Glyph> found_;
};

// Whether the font has that glyph, and it is transparent.
bool HasBlankAt(const Font& font, Glyph glyph);

// The search among the font's own glyphs, once it is over.
BlankSearch SearchIn(const Font& font);

}  // namespace osdkit::internal
