#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "absl/types/span.h"
#include "datasheet_7456.h"
#include "osdkit/font.h"

namespace osdkit::sim::ds7456 {

// A 7456's glyphs, and the shadow RAM through which they are reached.
class CharacterMemory {
 public:
  // The factory font on every page, with `font` over its start.
  CharacterMemory(int glyphs, absl::Span<const GlyphBitmap> font);

  absl::Span<const GlyphBitmap> glyphs() const { return glyphs_; }
  std::int64_t stores(int code) const;

  std::uint8_t shadow(int index) const { return shadow_.at(index); }
  std::uint8_t& shadow(int index) { return shadow_.at(index); }
  void Load(int code);
  void Store(int code);

  void LoseStores(std::int64_t count) { stores_to_lose_ = count; }
  // Fills a glyph with noise.
  void Spoil(int code);

 private:
  static constexpr int kRowBytes = 64;
  using Spare = std::array<std::uint8_t, kRowBytes - kGlyphBytes>;

  std::vector<GlyphBitmap> glyphs_;
  std::vector<Spare> spares_;
  std::vector<std::int64_t> stores_;
  std::array<std::uint8_t, kRowBytes> shadow_ = {};
  std::int64_t stores_to_lose_ = 0;
  std::minstd_rand noise_;
};

}  // namespace osdkit::sim::ds7456
