#pragma once

#include "osdkit/internal/prologue.inc"

#include <array>
#include <cstdint>
#include <initializer_list>

#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/charset.h"
#include "osdkit/internal/lasting_span.h"

namespace osdkit {
namespace internal {
class FontAccess;
}  // namespace internal

// A glyph's size in pixels, on every chip, and in bytes.
inline constexpr int kGlyphWidth = 12;
inline constexpr int kGlyphHeight = 18;
inline constexpr int kGlyphBytes = kGlyphWidth * kGlyphHeight / 4;

// A glyph as a 7456 stores it: by rows, two bits a pixel, the leftmost pixel in
// a byte's top bits.
using GlyphBitmap = std::array<std::uint8_t, kGlyphBytes>;

// A pixel's two bits. The chips draw 0b11 as transparent too.
enum class Pixel : std::uint8_t {
  kBlack = 0b00,
  kTransparent = 0b01,
  kWhite = 0b10,
};

namespace internal {

constexpr bool IsInGlyph(int x, int y) {
  return x >= 0 && x < kGlyphWidth && y >= 0 && y < kGlyphHeight;
}

}  // namespace internal

// The pixel in column `x` and row `y`; transparent outside the glyph.
constexpr Pixel PixelAt(const GlyphBitmap& bitmap, int x, int y) {
  if (!internal::IsInGlyph(x, y)) return Pixel::kTransparent;
  const auto index = static_cast<unsigned>(y * kGlyphWidth + x);
  const unsigned bits = (bitmap[index / 4] >> (6 - 2 * (index % 4))) & 0b11;
  return (bits & 1U) != 0 ? Pixel::kTransparent : static_cast<Pixel>(bits);
}

// Changes the pixel in column `x` and row `y`, if the glyph has one there.
constexpr void SetPixel(GlyphBitmap& bitmap, int x, int y, Pixel pixel) {
  if (!internal::IsInGlyph(x, y)) return;
  const auto index = static_cast<unsigned>(y * kGlyphWidth + x);
  const unsigned shift = 6 - 2 * (index % 4);
  bitmap[index / 4] =
      static_cast<std::uint8_t>((bitmap[index / 4] & ~(0b11U << shift)) |
                                (static_cast<unsigned>(pixel) << shift));
}

// A glyph whose every pixel is transparent.
inline constexpr GlyphBitmap kTransparentGlyph = [] {
  GlyphBitmap bitmap{};
  bitmap.fill(0b01'01'01'01);
  return bitmap;
}();

class Font;

// Supplies glyphs that are not in addressable memory: in external flash, say,
// or compressed.
class GlyphSource {
 public:
  // The font's glyph number `index`, from 0, valid until the next call. Null
  // stops the job with Cause::kInvalidArgument. A job may ask for any glyph, in
  // any order and more than once.
  virtual const GlyphBitmap* Load(int index) = 0;

 protected:
  ~GlyphSource() = default;

 private:
  friend class internal::FontAccess;

  // How a device takes a glyph, so that several can share the source.
  virtual bool InternalCopy(int index, GlyphBitmap& copy) {
    const GlyphBitmap* const glyph = Load(index);
    if (glyph != nullptr) copy = *glyph;
    return glyph != nullptr;
  }
  // What a chip of `glyphs` glyphs gets of `font`.
  virtual inline Font InternalFit(const Font& font, int glyphs);
};

// Consecutive glyphs for a chip's character memory. A view: it owns nothing.
class Font {
 public:
  // No glyphs.
  constexpr Font() = default;

  // Glyphs in flash or RAM, the first of which belongs at code `first`.
  constexpr explicit Font(absl::Span<const GlyphBitmap> glyphs,
                          Glyph first = {})
      : glyphs_(glyphs.data()),
        size_(static_cast<int>(glyphs.size())),
        first_(first) {}

  // Glyphs that are gone at the end of the statement. Such a font can only be
  // written in a call of InstallFont() or CompareFont(); any other job refuses
  // it with Cause::kInvalidArgument.
  template <internal::TemporaryOf<GlyphBitmap> Glyphs>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload): it is constrained.
  constexpr explicit Font(Glyphs&& glyphs, Glyph first = {})
      : Font(absl::Span<const GlyphBitmap>(glyphs), first) {
    is_temporary_ = size_ > 0;
  }
  // NOLINTNEXTLINE(google-explicit-constructor): as the one for a Span.
  constexpr explicit Font(std::initializer_list<GlyphBitmap>&& glyphs,
                          Glyph first = {})
      : Font(absl::Span<const GlyphBitmap>(glyphs.begin(), glyphs.size()),
             first) {
    is_temporary_ = size_ > 0;
  }

  // `size` glyphs that `source` supplies when asked.
  constexpr Font(GlyphSource& source, int size, Glyph first = {})
      : source_(&source), size_(size), first_(first) {}

  // This font with the charset that SetFont() and InstallFont() select.
  constexpr Font WithCharset(const Charset& charset) const {
    Font font = *this;
    font.charset_ = &charset;
    return font;
  }
  Font WithCharset(const Charset&&) const = delete;

  constexpr Glyph first() const { return first_; }
  constexpr int size() const { return size_; }
  // Null where the font brings none.
  constexpr const Charset* charset() const { return charset_; }

  // As GlyphSource::Load(); null outside the font.
  constexpr const GlyphBitmap* Load(int index) const {
    if (index < 0 || index >= size_) return nullptr;
    return source_ != nullptr ? source_->Load(index) : glyphs_ + index;
  }

  // Whether both are views of the same, whatever that holds.
  friend constexpr bool operator==(const Font&, const Font&) = default;

 private:
  friend class internal::FontAccess;

  const GlyphBitmap* glyphs_ = nullptr;
  GlyphSource* source_ = nullptr;
  const Charset* charset_ = nullptr;
  int size_ = 0;
  Glyph first_ = {};
  // The codes among them that it leaves alone.
  Glyph gap_first_ = {};
  Glyph gap_end_ = {};
  bool is_temporary_ = false;
};

inline Font GlyphSource::InternalFit(const Font& font, int /*glyphs*/) {
  return font;
}

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
