#pragma once

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/fonts/image.h"

namespace osdkit::fonts {

// Where an image keeps its glyphs.
struct SheetLayout {
  int margin = 0;
  int gutter = 0;
  int rows = 16;
  int cols = 16;

  int glyphs() const { return rows * cols; }
  int width() const { return Extent(cols, kGlyphWidth); }
  int height() const { return Extent(rows, kGlyphHeight); }
  int Extent(int count, int pixels) const {
    return 2 * margin + count * pixels + (count - 1) * gutter;
  }
  Point CornerOf(int index) const {
    return {margin + (kGlyphWidth + gutter) * (index % cols),
            margin + (kGlyphHeight + gutter) * (index / cols)};
  }
};

// The one layout that explains the image's size and agrees with `options`.
// Where several do, the pixels between the glyphs decide.
absl::StatusOr<SheetLayout> FindSheetLayout(const Image& image,
                                            const ReadOptions& options);

}  // namespace osdkit::fonts
