#pragma once

#include <cstdint>

#include "osdkit/font.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/glyph_update.h"

namespace osdkit::internal {

// Reloads the installed glyphs that a loss of power takes. The overlay must be
// off for that, so it works in short rounds, which may end in the middle of a
// glyph. Between two, the current picture is shown for at least as long.
class VolatileReload final : public Task {
 public:
  explicit VolatileReload(GlyphUpdate& update) : update_(update) {}

  // `font`'s glyphs up to `end` are in the chip. If any is volatile, they are
  // the ones to reload from now on.
  void Keep(Engine& engine, const Font& font, Glyph end);
  // This glyph is no longer the kept font's.
  void Forget(Glyph glyph);

  Work Prepare(Engine& engine) override;
  Cause OnSent(Engine& engine) override;
  void OnFailed(Engine& engine, const Status& why) override;
  void OnChipReset(Engine& engine) override;

 private:
  enum class Phase : std::uint8_t {
    // The overlay is off.
    kRound,
    // The settings and the cells are bringing the picture back.
    kShowing,
    kResting,
  };

  Work PrepareRound(Engine& engine, Instant now);
  bool BeginNextGlyph(const ScreenBuffer& screen);
  Glyph MostWanted(const ScreenBuffer& screen) const;
  // Zero for a glyph that is not tracked.
  std::uint64_t BitOf(Glyph glyph) const;

  // Bit 0 stands for `lowest_`.
  std::uint64_t kept_ = 0;
  std::uint64_t pending_ = 0;
  GlyphUpdate& update_;
  Font font_;
  // When the picture went.
  Instant hidden_at_;
  Timer rest_;
  Glyph lowest_ = {};
  Phase phase_ = Phase::kResting;
  std::uint8_t batches_in_round_ = 0;
  std::uint8_t failures_ = 0;
  bool round_failed_ = false;
};

}  // namespace osdkit::internal
