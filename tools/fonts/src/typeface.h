#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H

#include <memory>
#include <optional>

#include "absl/status/statusor.h"
#include "fit.h"
#include "osdkit/fonts/build.h"

namespace osdkit::fonts {

// A source font, opened by FreeType at one size.
class Typeface {
 public:
  // `source` must outlive the result.
  static absl::StatusOr<Typeface> Open(const SourceFont& source, int size);

  bool Has(char32_t character) const;

  // The character, trimmed. An outline is shrunk until it fits a cell.
  // Nothing if the font's picture of it is damaged, in colour or far too large.
  std::optional<Shape> Draw(char32_t character) const;

 private:
  struct Deleter {
    void operator()(FT_Library library) const { FT_Done_FreeType(library); }
    void operator()(FT_Face face) const { FT_Done_Face(face); }
  };

  Typeface() = default;

  FT_Error SelectNearestBitmapSize() const;
  bool IsMadeOfPixels(char32_t character) const;
  std::optional<Shape> DrawOutline(char32_t character) const;
  std::optional<Shape> Render(char32_t character, FT_Int32 flags) const;

  std::unique_ptr<FT_LibraryRec_, Deleter> library_;
  std::unique_ptr<FT_FaceRec_, Deleter> face_;
  int size_ = 0;
};

}  // namespace osdkit::fonts
