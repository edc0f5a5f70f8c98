#include "osdkit/internal/wanted_fonts.h"

#include <algorithm>
#include <limits>

#include "osdkit/internal/font_access.h"

namespace osdkit::internal {
namespace {

constexpr int kSetSize = std::numeric_limits<WantedFonts::GlyphSet>::digits;

// One more than the datasheet counts, as a precaution. Where that one is NVM
// after all, it compares equal and is not stored.
int VolatileGlyphsOf(const Capabilities& chip) {
  return chip.volatile_glyphs == 0 ? 0 : chip.volatile_glyphs + 1;
}

}  // namespace

WantedFonts::WantedFonts(const Capabilities& chip)
    : first_volatile_(Glyph() + (chip.glyphs - VolatileGlyphsOf(chip))) {}

bool WantedFonts::AddPending(const Font& font) { return Add(font, false); }
bool WantedFonts::AddInstalled(const Font& font) { return Add(font, true); }

bool WantedFonts::Add(const Font& font, bool installed) {
  const GlyphSet forgotten = forgotten_;
  forgotten_ &= ~VolatileIn(font);
  fonts_[size_++] = font;
  if (installed) ++installed_;
  DropUnneeded();
  if (size_ <= kMost) return true;
  // So no other has been dropped.
  Drop(kMost);
  forgotten_ = forgotten;
  return false;
}

void WantedFonts::Forget(const Font& font) {
  forgotten_ |= VolatileIn(font);
  DropUnneeded();
}

void WantedFonts::OnPendingInstalled() {
  ++installed_;
  DropUnneeded();
}

bool WantedFonts::IsPendingWhole(const Font& font) const {
  for (int index = installed_; index < size_; ++index) {
    if (fonts_[index] == font) {
      return CountOwned(index, Glyph()) == FontAccess::CountOf(font);
    }
  }
  return false;
}

const Font* WantedFonts::OwnerOf(Glyph glyph) const {
  if ((forgotten_ & BitOf(glyph)) != 0) return nullptr;
  for (int index = size_ - 1; index >= 0; --index) {
    if (FontAccess::Covers(fonts_[index], glyph)) return &fonts_[index];
  }
  return nullptr;
}

WantedFonts::GlyphSet WantedFonts::BitOf(Glyph glyph) const {
  const int bit = CodeOf(glyph) - CodeOf(first_volatile_);
  return bit >= 0 && bit < kSetSize ? GlyphSet{1} << bit : 0;
}

WantedFonts::GlyphSet WantedFonts::VolatileIn(const Font& font) const {
  GlyphSet glyphs = 0;
  for (Glyph glyph = std::max(first_volatile_, font.first());
       glyph < font.first() + font.size(); glyph = glyph + 1) {
    if (FontAccess::Covers(font, glyph)) glyphs |= BitOf(glyph);
  }
  return glyphs;
}

WantedFonts::GlyphSet WantedFonts::InstalledVolatile() const {
  GlyphSet glyphs = 0;
  for (int index = 0; index < installed_; ++index) {
    glyphs |= VolatileIn(fonts_[index]);
  }
  return glyphs & ~forgotten_;
}

// The glyphs from `from` on that belong to that font.
int WantedFonts::CountOwned(int index, Glyph from) const {
  const Font& font = fonts_[index];
  int count = 0;
  for (Glyph glyph = std::max(from, font.first());
       glyph < font.first() + font.size(); glyph = glyph + 1) {
    if (OwnerOf(glyph) == &font) ++count;
  }
  return count;
}

void WantedFonts::DropUnneeded() {
  for (int index = size_ - 1; index >= 0; --index) {
    const Glyph from = index < installed_ ? first_volatile_ : Glyph();
    if (CountOwned(index, from) == 0) Drop(index);
  }
}

void WantedFonts::Drop(int index) {
  if (index < installed_) --installed_;
  --size_;
  for (; index < size_; ++index) fonts_[index] = fonts_[index + 1];
}

}  // namespace osdkit::internal
