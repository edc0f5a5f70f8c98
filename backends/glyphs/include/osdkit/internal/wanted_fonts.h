#pragma once

#include <array>
#include <cstdint>

#include "osdkit/capabilities.h"
#include "osdkit/font.h"

namespace osdkit::internal {

// The fonts that the application wants and the chip does not hold for good:
// those with volatile glyphs, and then those still to install. A glyph belongs
// to the last that covers it, and a font that is left with none is dropped.
class WantedFonts {
 public:
  static constexpr int kMost = 8;
  // A bit for each volatile glyph, from first_volatile() on.
  using GlyphSet = std::uint64_t;

  explicit WantedFonts(const Capabilities& chip);

  // Both return false, and change nothing, where there would be too many. The
  // second requires that none is pending.
  bool AddPending(const Font& font);
  bool AddInstalled(const Font& font);
  // The font's glyphs are in the chip, and cannot be reloaded.
  void Forget(const Font& font);

  // The next to install, or null.
  const Font* pending() const {
    return installed_ < size_ ? &fonts_[installed_] : nullptr;
  }
  void OnPendingInstalled();
  void DropPending() { Drop(installed_); }
  // Whether adding it would change nothing.
  bool IsPendingWhole(const Font& font) const;

  // Null if none.
  const Font* OwnerOf(Glyph glyph) const;

  Glyph first_volatile() const { return first_volatile_; }
  // Zero for a glyph that lasts.
  GlyphSet BitOf(Glyph glyph) const;
  GlyphSet VolatileIn(const Font& font) const;
  GlyphSet InstalledVolatile() const;

 private:
  bool Add(const Font& font, bool installed);
  int CountOwned(int index, Glyph from) const;
  void DropUnneeded();
  void Drop(int index);

  GlyphSet forgotten_ = 0;
  // With room to try one more.
  std::array<Font, kMost + 1> fonts_;
  Glyph first_volatile_;
  std::uint8_t size_ = 0;
  std::uint8_t installed_ = 0;
};

}  // namespace osdkit::internal
