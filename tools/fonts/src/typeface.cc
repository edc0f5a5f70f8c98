#include "typeface.h"

#include FT_BITMAP_H

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_format.h"

namespace osdkit::fonts {
namespace {

// FreeType measures in 64ths of a pixel.
constexpr FT_Pos kSubpixels = 64;
constexpr unsigned kLargestShape = 64;
constexpr int kSmallestSize = 6;

constexpr FT_Int32 kUnhinted = FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP;
// A font's own hints assume square pixels, which narrowing gives up.
constexpr FT_Int32 kAutohinted = FT_LOAD_FORCE_AUTOHINT | FT_LOAD_NO_BITMAP;

// Hangul, kana, ideographs and the full-width forms.
bool IsWide(char32_t character) {
  return (character >= U'\u2E80' && character <= U'\uD7FF') ||
         (character >= U'\uF900' && character <= U'\uFAFF') ||
         (character >= U'\uFF00' && character <= U'\uFF60') ||
         character >= U'\U00020000';
}

absl::Status Refuse(const SourceFont& source, const std::string& message) {
  return internal::ErrorIn(source.name, message);
}

std::optional<std::vector<Shape::Line>> RowsOf(FT_Library library,
                                               const FT_Bitmap& bitmap) {
  if (bitmap.width == 0 || bitmap.rows == 0) return std::vector<Shape::Line>();
  // FreeType lets a BDF glyph state a size and leave out its pixels.
  if (bitmap.buffer == nullptr) return std::nullopt;
  FT_Bitmap bytes;
  FT_Bitmap_Init(&bytes);
  const absl::Cleanup release = [&] { FT_Bitmap_Done(library, &bytes); };
  if (bitmap.pixel_mode == FT_PIXEL_MODE_BGRA ||
      FT_Bitmap_Convert(library, &bitmap, &bytes, 1) != 0 || bytes.pitch < 0) {
    return std::nullopt;
  }
  std::vector<Shape::Line> rows(bytes.rows, Shape::Line(bytes.width));
  for (unsigned y = 0; y < bytes.rows; ++y) {
    for (unsigned x = 0; x < bytes.width; ++x) {
      rows[y][x] = 2 * bytes.buffer[y * bytes.pitch + x] >= bytes.num_grays;
    }
  }
  return rows;
}

}  // namespace

absl::StatusOr<Typeface> Typeface::Open(const SourceFont& source, int size) {
  Typeface typeface;
  typeface.size_ = size;
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) {
    return absl::InternalError("cannot start FreeType");
  }
  typeface.library_.reset(library);
  FT_Face face = nullptr;
  const FT_Error error = FT_New_Memory_Face(
      library, reinterpret_cast<const FT_Byte*>(source.bytes.data()),
      static_cast<FT_Long>(source.bytes.size()), 0, &face);
  if (error == FT_Err_Unknown_File_Format) {
    return Refuse(source, "not a TTF, OTF, BDF or PCF font, or truncated");
  }
  if (error != 0) {
    return Refuse(source, absl::StrFormat("the font is damaged or truncated "
                                          "(FreeType error 0x%02X)",
                                          error));
  }
  typeface.face_.reset(face);
  if (FT_Select_Charmap(face, FT_ENCODING_UNICODE) != 0) {
    return Refuse(source, "the font is not in Unicode; use its ISO10646 form");
  }
  if (!FT_IS_SCALABLE(face) && typeface.SelectNearestBitmapSize() != 0) {
    return Refuse(source, "the font has neither outlines nor bitmaps");
  }
  return typeface;
}

bool Typeface::Has(char32_t character) const {
  return FT_Get_Char_Index(face_.get(), character) != 0;
}

std::optional<Shape> Typeface::Draw(char32_t character) const {
  if (!Has(character)) return std::nullopt;
  return FT_IS_SCALABLE(face_) ? DrawOutline(character)
                               : Render(character, FT_LOAD_DEFAULT);
}

FT_Error Typeface::SelectNearestBitmapSize() const {
  const FT_Bitmap_Size* const sizes = face_->available_sizes;
  const FT_Bitmap_Size* const nearest = std::min_element(
      sizes, sizes + face_->num_fixed_sizes,
      [this](const FT_Bitmap_Size& a, const FT_Bitmap_Size& b) {
        return std::abs(a.height - size_) < std::abs(b.height - size_);
      });
  return FT_Select_Size(face_.get(), static_cast<FT_Int>(nearest - sizes));
}

bool Typeface::IsMadeOfPixels(char32_t character) const {
  if (FT_Set_Pixel_Sizes(face_.get(), size_, size_) != 0 ||
      FT_Load_Char(face_.get(), character, kUnhinted) != 0) {
    return false;
  }
  const FT_Outline& outline = face_->glyph->outline;
  return std::all_of(outline.points, outline.points + outline.n_points,
                     [](const FT_Vector& point) {
                       return point.x % kSubpixels == 0 &&
                              point.y % kSubpixels == 0;
                     });
}

std::optional<Shape> Typeface::DrawOutline(char32_t character) const {
  // Scaling would blur such a font, as Unifont is, so FitToCell() squeezes it.
  if (IsMadeOfPixels(character)) return Render(character, kUnhinted);
  const int widest = IsWide(character) ? kWideInkWidth : kInkWidth;
  int across = size_;
  int down = size_;
  while (FT_Set_Pixel_Sizes(face_.get(), across, down) == 0) {
    std::optional<Shape> shape = Render(character, kAutohinted);
    if (!shape) break;
    const bool narrower = shape->width() > widest && across > kSmallestSize;
    // Or an accent would push its capital below the baseline.
    const bool lower = shape->top >= kBaseline && down > kSmallestSize;
    if (!narrower && !lower) return shape;
    if (narrower) --across;
    if (lower) --down;
  }
  return std::nullopt;
}

std::optional<Shape> Typeface::Render(char32_t character,
                                      FT_Int32 flags) const {
  FT_GlyphSlot slot = face_->glyph;
  if (FT_Load_Char(face_.get(), character, flags | FT_LOAD_TARGET_MONO) != 0 ||
      std::max(slot->bitmap.width, slot->bitmap.rows) > kLargestShape ||
      FT_Render_Glyph(slot, FT_RENDER_MODE_MONO) != 0) {
    return std::nullopt;
  }
  auto rows = RowsOf(library_.get(), slot->bitmap);
  if (!rows) return std::nullopt;
  return Trimmed({.rows = *std::move(rows),
                  .left = slot->bitmap_left,
                  .top = slot->bitmap_top,
                  .advance = static_cast<int>(slot->advance.x / kSubpixels)});
}

}  // namespace osdkit::fonts
