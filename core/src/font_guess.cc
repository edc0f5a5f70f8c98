#include "osdkit/font_guess.h"

#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "osdkit/ascii_font.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/internal/builtin_fonts.h"
#include "osdkit/internal/font_shapes.h"

namespace osdkit {
namespace internal {
namespace {

using Reader = absl::FunctionRef<GlyphBitmap(Glyph)>;

// The rows that have white pixels. Black would not do: it may be a background.
struct Shape {
  int top = kGlyphHeight;
  int bottom = -1;

  int height() const { return std::max(bottom - top + 1, 0); }
};

Shape ShapeOf(const GlyphBitmap& bitmap) {
  Shape shape;
  for (int y = 0; y < kGlyphHeight; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      if (PixelAt(bitmap, x, y) != Pixel::kWhite) continue;
      shape.top = std::min(shape.top, y);
      shape.bottom = y;
    }
  }
  return shape;
}

bool Near(int a, int b) { return std::abs(a - b) <= 1; }

// Typefaces differ in their pixels, but hardly in how tall one character is
// beside another.
class Lettering {
 public:
  Lettering(Reader read, const Charset& charset)
      : read_(read), charset_(charset), capital_(Of('H')) {}

  bool HasCapitals() const {
    constexpr int kSmallestCapital = 5;
    return capital_.height() >= kSmallestCapital && Of(' ').height() == 0 &&
           All("EV",
               [this](Shape letter) {
                 return Near(letter.top, capital_.top) && OnBaseline(letter);
               }) &&
           All(".-", [this](Shape sign) {
             return sign.height() > 0 && 2 * sign.height() <= capital_.height();
           });
  }

  bool HasLowerCase() const {
    return All("enx", [this](Shape letter) {
      return letter.top > capital_.top && OnBaseline(letter) &&
             2 * letter.height() >= capital_.height();
    });
  }

 private:
  Shape Of(char character) const {
    return ShapeOf(read_(charset_.Find(static_cast<char32_t>(character))
                             .value_or(charset_.blank())));
  }
  bool OnBaseline(Shape letter) const {
    return Near(letter.bottom, capital_.bottom);
  }
  bool All(std::string_view characters,
           absl::FunctionRef<bool(Shape)> holds) const {
    return std::all_of(characters.begin(), characters.end(),
                       [&](char character) { return holds(Of(character)); });
  }

  Reader read_;
  const Charset& charset_;
  Shape capital_;
};

bool HasSamples(Reader read, absl::Span<const GlyphSample> samples) {
  return std::all_of(samples.begin(), samples.end(),
                     [&](const GlyphSample& sample) {
                       return read(sample.glyph) == sample.bitmap;
                     });
}

const Charset* CharsetOf(FontKind kind) {
  switch (kind) {
    case FontKind::kFactory:
      return &kFactoryCharset;
    case FontKind::kBuiltIn:
      return &kAsciiFontCharset;
    case FontKind::kAscii:
      return &kAsciiCharset;
    case FontKind::kUpperAscii:
      return &kUpperAsciiCharset;
    case FontKind::kBuiltInHud:
      return &kHudFontFirstPageCharset;
    case FontKind::kUnknown:
      break;
  }
  return nullptr;
}

}  // namespace

FontKind JudgeFont(Reader read) {
  if (Lettering(read, kFactoryCharset).HasCapitals()) return FontKind::kFactory;
  const Lettering ascii(read, kAsciiCharset);
  if (!ascii.HasCapitals()) return FontKind::kUnknown;
  if (!ascii.HasLowerCase()) return FontKind::kUpperAscii;
  if (!HasSamples(read, kAsciiFontSamples)) return FontKind::kAscii;
  return HasSamples(read, kHudFontSamples) ? FontKind::kBuiltInHud
                                           : FontKind::kBuiltIn;
}

}  // namespace internal

FontGuess GuessFont(OsdDevice& osd) {
  const Capabilities& chip = osd.capabilities();
  if (!chip.Has(Feature::kGlyphMemory)) {
    return {.kind = FontKind::kFactory, .charset = chip.factory_charset};
  }
  Status status;
  const auto read = [&](Glyph glyph) {
    GlyphBitmap bitmap = kTransparentGlyph;
    if (status.ok()) status = ReadGlyphs(osd, glyph, {&bitmap, 1});
    return bitmap;
  };
  const FontKind kind = internal::JudgeFont(read);
  const internal::GlyphSample& large = internal::kHudFontSecondPageSample;
  const bool has_large = kind == FontKind::kBuiltInHud &&
                         chip.HasGlyph(large.glyph) &&
                         read(large.glyph) == large.bitmap;
  if (!status.ok()) return {.status = status};
  return {.kind = kind,
          .charset = has_large ? &kHudFontCharset : internal::CharsetOf(kind)};
}

}  // namespace osdkit
