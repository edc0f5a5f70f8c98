#pragma once

#include "osdkit/font.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// The side of a Font that its jobs see.
class FontAccess {
 public:
  // Whether the font's glyphs can still be there after the call that got it.
  static Status CheckLasts(const Font& font) {
    if (!font.is_temporary_) return {};
    return {Cause::kInvalidArgument,
            "the font was made of a temporary: keep its glyphs in a variable"};
  }
  static bool IsTemporary(const Font& font) { return font.is_temporary_; }
  // For a job that ends within the statement that made the font.
  static Font Borrow(Font font) {
    font.is_temporary_ = false;
    return font;
  }

  // `font`, or the part of it that is meant for a chip of `glyphs` glyphs.
  static Font ForChip(const Font& font, int glyphs) {
    return font.source_ != nullptr ? font.source_->InternalFit(font, glyphs)
                                   : font;
  }

  // False where the font gives no such glyph.
  static bool CopyGlyph(const Font& font, int index, GlyphBitmap& copy) {
    if (index < 0 || index >= font.size_) return false;
    if (font.source_ != nullptr) return font.source_->InternalCopy(index, copy);
    copy = font.glyphs_[index];
    return true;
  }
};

}  // namespace osdkit::internal
