#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/font.h"
#include "osdkit/internal/timers.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {

// The installed glyphs that a loss of power takes, and which of them still have
// to be reloaded. The overlay is off while one is stored, so they are reloaded
// in short rounds with the picture shown in between.
class VolatileGlyphs {
 public:
  // `font`'s glyphs up to `end` are in the chip. Returns whether any is
  // volatile.
  bool Keep(const Font& font, Glyph end, const Capabilities& chip);

  // This glyph is no longer the kept font's.
  void Forget(Glyph glyph);

  void OnChipReset() {
    pending_ = kept_;
    failures_ = 0;
    round_.Stop();
  }

  bool pending() const { return pending_ != 0; }

  // Starts a round if glyphs are pending and the picture has had its turn.
  bool BeginRound(Instant now);

  // The next glyph of this round, those on the screen first. A round has at
  // least one, however slowly the device is stepped.
  std::optional<Glyph> Next(Instant now, const ScreenBuffer& screen);

  // The round is over, and the picture's turn begins.
  void EndRound(Instant now);

  const GlyphBitmap* Load(Glyph glyph) const {
    return font_.Load(CodeOf(glyph) - CodeOf(font_.first()));
  }
  // Stores are likeliest to be lost just after a brown-out, so the glyph is
  // tried again later, a bounded number of times.
  void OnReloadFailed(Glyph glyph);
  void OnReloaded(Glyph glyph) { pending_ &= ~BitOf(glyph); }

 private:
  // Zero for a glyph that is not tracked.
  std::uint64_t BitOf(Glyph glyph) const;

  // Bit 0 stands for `lowest_`.
  std::uint64_t kept_ = 0;
  std::uint64_t pending_ = 0;
  Font font_;
  // The time left to a round, or between rounds to the picture.
  Timer round_;
  Glyph lowest_ = {};
  std::uint8_t failures_ = 0;
  bool round_failed_ = false;
};

}  // namespace osdkit::internal
