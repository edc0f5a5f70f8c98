#include "osdkit/hud_font.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "ascii_glyphs.h"
#include "enlarged_glyph.h"
#include "hud_icons.h"
#include "osdkit/internal/builtin_fonts.h"
#include "osdkit/internal/font_access.h"
#include "osdkit/internal/icons.h"

namespace osdkit {
namespace internal {
namespace {

constexpr CharRange kHudHeadings = icon::kHeadings.From(Glyph{0x10});
constexpr CharRange kHudStrokes = icon::kStrokes.From(Glyph{0x80});
constexpr CharRange kHudCrosshair = icon::kCrosshair.From(Glyph{0x89});
constexpr CharRange kHudSignal = icon::kSignalLevels.From(Glyph{0x8C});
constexpr CharRange kHudBattery = icon::kBatteryLevels.From(Glyph{0x91});
// In the order of kSymbolArt.
constexpr CharRange kHudSymbols = {.glyph = Glyph{0x98}, .count = 8};

constexpr CharRange kHudRanges[] = {
    kPrintable,
    kDegree,
    kArrows,
    {icon::kHome, kHudSymbols.glyph},
    kBarTrack,
    kBarEighths,
    {icon::kRecord, kHudSymbols.glyph + 5},
    {icon::kClock, kHudSymbols.glyph + 3},
    {icon::kWarning, kHudSymbols.glyph + 2},
    {icon::kThermometer, kHudSymbols.glyph + 4},
    {icon::kSatellite, kHudSymbols.glyph + 1},
    kHudHeadings,
    kHudStrokes,
    kHudBattery,
    kHudSignal,
    kHudCrosshair,
    {icon::kAltitude, kHudSymbols.glyph + 6},
    {icon::kSpeed, kHudSymbols.glyph + 7},
    // The second page. It ends below the AT7456E's volatile glyphs.
    icon::QuartersOf('!', ':' - '!' + 1).From(Glyph{0x100}),
    icon::QuartersOf('A', 'Z' - 'A' + 1).From(Glyph{0x168}),
    icon::QuartersOf(U'°').From(Glyph{0x1D0}),
};
constexpr auto kFirstPageRanges = std::size(kHudRanges) - 3;
constexpr Charset kBothPages(kHudRanges, Glyph{0}, Glyph{'?'});

constexpr HudFontGlyphs DrawHudGlyphs() {
  HudFontGlyphs glyphs = {};
  const AsciiFontGlyphs ascii = DrawAsciiGlyphs();
  std::copy(ascii.begin(), ascii.end(), glyphs.begin());
  const auto draw = [&glyphs](const CharRange& range, auto icon) {
    for (int i = 0; i < range.count; ++i)
      glyphs[CodeOf(range.glyph + i)] = icon(i);
  };
  draw(kHudHeadings, ArrowIcon);
  draw(kHudStrokes, StrokeIcon);
  draw(kHudSignal, SignalIcon);
  draw(kHudBattery, BatteryIcon);
  draw(kHudCrosshair,
       [](int i) { return Outlined(InkFromArt(kCrosshairArt, i)); });
  draw(kHudSymbols, [](int i) { return Outlined(InkFromArt(kSymbolArt, i)); });
  return glyphs;
}

constexpr HudFontGlyphs kHudGlyphs = DrawHudGlyphs();

// All that a device asks for. It has no state, so any thread may use it.
class HudGlyphSource : public GlyphSource {
 public:
  // The first page.
  const GlyphBitmap* Load(int index) override {
    if (index >= kPageGlyphs) return nullptr;
    return index < std::ssize(kHudFontGlyphs) ? &kHudFontGlyphs[index]
                                              : &kTransparentGlyph;
  }

 protected:
  bool InternalCopy(int index, GlyphBitmap& copy) final {
    copy = index < kPageGlyphs ? *Load(index) : LargeQuarter(Glyph() + index);
    return true;
  }

 private:
  Font InternalFit(const Font& font, int glyphs) final {
    if (glyphs < kPageGlyphs || font.size() <= glyphs) return font;
    const Font page(*this, std::ssize(kHudFontGlyphs));
    return page.WithCharset(font.charset() == &kHudFontCharset
                                ? kHudFontFirstPageCharset
                                : *font.charset());
  }

  static GlyphBitmap LargeQuarter(Glyph glyph) {
    const int quarter = CodeOf(glyph) % icon::kQuarters;
    const char32_t character = icon::EnlargedIn(
        kHudFontCharset.CharacterOf(glyph + -quarter).value_or(0));
    const Glyph small = kHudFontCharset.Find(character).value_or(Glyph());
    return EnlargedGlyph(kHudFontGlyphs[CodeOf(small)]).Quarter(quarter);
  }
};

// For an application's own Font::Load(), which needs a glyph to point to.
class BufferedHudGlyphSource final : public HudGlyphSource {
 public:
  const GlyphBitmap* Load(int index) override {
    if (index < kPageGlyphs) return HudGlyphSource::Load(index);
    InternalCopy(index, computed_);
    return &computed_;
  }

 private:
  GlyphBitmap computed_ = {};
};

constexpr HudGlyphSource kHudGlyphSource;
constinit BufferedHudGlyphSource buffered_hud_glyph_source;

constexpr Font HudFontOf(GlyphSource& source) {
  const Font whole(source, CodeOf(kBothPages.highest_glyph()) + 1);
  // The rest of the first page is where boards keep their logo.
  return FontAccess::WithGap(whole.WithCharset(kHudFontCharset),
                             Glyph() + std::ssize(kHudGlyphs),
                             Glyph() + kPageGlyphs);
}

}  // namespace

constinit const HudFontGlyphs kHudFontGlyphs = kHudGlyphs;

constinit const Font kStatelessHudFont =
    HudFontOf(const_cast<HudGlyphSource&>(kHudGlyphSource));

// Its first and last icons.
constinit const std::array<GlyphSample, 2> kHudFontSamples = {
    SampleOf(kHudGlyphs, kHudHeadings.glyph),
    SampleOf(kHudGlyphs, kHudSymbols.glyph + (kHudSymbols.count - 1))};
// Its last character, which an install that was cut short lacks.
constinit const GlyphSample kHudFontSecondPageSample = {
    std::rbegin(kHudRanges)->glyph,
    HashOf(EnlargedGlyph(kHudGlyphs[CodeOf(kDegree.glyph)]).Quarter(0))};

}  // namespace internal

constinit const Charset kHudFontCharset = internal::kBothPages;
constinit const Charset kHudFontFirstPageCharset({internal::kHudRanges,
                                                  internal::kFirstPageRanges},
                                                 Glyph{0}, Glyph{'?'});
constinit const Font kHudFont =
    internal::HudFontOf(internal::buffered_hud_glyph_source);

}  // namespace osdkit
