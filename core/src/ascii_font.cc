#include "osdkit/ascii_font.h"

#include <array>

#include "ascii_glyphs.h"
#include "osdkit/internal/builtin_fonts.h"

namespace osdkit {
namespace internal {
namespace {

constexpr CharRange kAsciiFontRanges[] = {kPrintable, kDegree, kArrows,
                                          kBarTrack, kBarEighths};
constexpr AsciiFontGlyphs kAsciiGlyphs = DrawAsciiGlyphs();

}  // namespace

constinit const AsciiFontGlyphs kAsciiFontGlyphs = kAsciiGlyphs;

// What its charset has beyond ASCII.
constinit const std::array<GlyphSample, 2> kAsciiFontSamples = {
    SampleOf(kAsciiGlyphs, kBarEighths.glyph),
    SampleOf(kAsciiGlyphs, kDegree.glyph)};

}  // namespace internal

constinit const Charset kAsciiFontCharset(internal::kAsciiFontRanges, Glyph{0},
                                          Glyph{'?'});
constinit const Font kAsciiFont =
    Font(internal::kAsciiFontGlyphs).WithCharset(kAsciiFontCharset);

}  // namespace osdkit
