#pragma once

#include <algorithm>

#include "osdkit/font.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// The side of a Font that its jobs see.
class FontAccess {
 public:
  // Whether a job can keep `font`, for a chip of `glyphs` glyphs.
  static Status CheckFits(const Font& font, int glyphs) {
    if (font.is_temporary_) {
      return {
          Cause::kInvalidArgument,
          "the font was made of a temporary: keep its glyphs in a variable"};
    }
    if (font.size_ < 0) return Cause::kInvalidArgument;
    const bool fits =
        font.size_ == 0 || font.size_ <= glyphs - CodeOf(font.first_);
    return fits ? Cause::kOk : Cause::kFontTooLarge;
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

  // No job touches the glyphs from `first` up to `end`, which are in `font`.
  static constexpr Font WithGap(Font font, Glyph first, Glyph end) {
    font.gap_first_ = first;
    font.gap_end_ = end;
    return font;
  }

  static Font Truncated(Font font, int size) {
    font.size_ = std::min(font.size_, size);
    font.gap_end_ = std::min(font.gap_end_, font.first_ + font.size_);
    font.gap_first_ = std::min(font.gap_first_, font.gap_end_);
    return font;
  }

  static bool Covers(const Font& font, Glyph glyph) {
    return glyph >= font.first_ &&
           CodeOf(glyph) - CodeOf(font.first_) < font.size_ &&
           (glyph < font.gap_first_ || glyph >= font.gap_end_);
  }
  // The glyphs that it covers.
  static int CountOf(const Font& font) {
    return font.size_ - (CodeOf(font.gap_end_) - CodeOf(font.gap_first_));
  }

  // False where the font gives no such glyph.
  static bool CopyGlyph(const Font& font, Glyph glyph, GlyphBitmap& copy) {
    if (!Covers(font, glyph)) return false;
    const int index = CodeOf(glyph) - CodeOf(font.first_);
    if (font.source_ != nullptr) return font.source_->InternalCopy(index, copy);
    copy = font.glyphs_[index];
    return true;
  }
};

}  // namespace osdkit::internal
