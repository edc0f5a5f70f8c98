#include "character_memory_7456.h"

#include <algorithm>

#include "osdkit/sim/fonts.h"

namespace osdkit::sim::ds7456 {

CharacterMemory::CharacterMemory(int glyphs, absl::Span<const GlyphBitmap> font)
    : glyphs_(FactoryOrderFont()), spares_(glyphs), stores_(glyphs) {
  if (std::ssize(glyphs_) < glyphs) {
    // As a module maker's picture of an AT7456E's memory has it.
    const std::vector<GlyphBitmap> second_page = AsciiOrderFont();
    glyphs_.insert(glyphs_.end(), second_page.begin(), second_page.end());
  }
  std::copy(font.begin(), font.end(), glyphs_.begin());
  for (Spare& spare : spares_) spare.fill(kTransparentGlyph.front());
}

std::int64_t CharacterMemory::stores(int code) const {
  return code < std::ssize(stores_) ? stores_[code] : 0;
}

void CharacterMemory::Load(int code) {
  std::copy(glyphs_[code].begin(), glyphs_[code].end(), shadow_.begin());
  std::copy(spares_[code].begin(), spares_[code].end(),
            shadow_.begin() + kGlyphBytes);
}

void CharacterMemory::Store(int code) {
  ++stores_[code];
  if (stores_to_lose_ > 0) {
    --stores_to_lose_;
    return;
  }
  std::copy_n(shadow_.begin(), kGlyphBytes, glyphs_[code].begin());
  std::copy(shadow_.begin() + kGlyphBytes, shadow_.end(),
            spares_[code].begin());
}

void CharacterMemory::Spoil(int code) {
  for (std::uint8_t& byte : glyphs_[code]) {
    byte = static_cast<std::uint8_t>(noise_());
  }
}

}  // namespace osdkit::sim::ds7456
