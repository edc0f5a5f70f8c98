#pragma once

#include <cstdint>

#include "osdkit/internal/glyph_update.h"
#include "osdkit/internal/screen_buffer.h"
#include "osdkit/internal/timers.h"
#include "osdkit/internal/wanted_fonts.h"

namespace osdkit::internal {

// Reloads the installed glyphs that a loss of power takes. The overlay must be
// off for that, so it works in short rounds, which may end in the middle of a
// glyph. Between two, the current picture is shown for at least as long.
class VolatileReload {
 public:
  VolatileReload(GlyphUpdate& update, const WantedFonts& wanted)
      : update_(update), wanted_(wanted) {}

  // The font's glyphs have just been installed.
  void Forget(const Font& font) { pending_ &= ~wanted_.VolatileIn(font); }

  bool has_work() const { return pending_ != 0; }
  bool in_round() const { return phase_ == Phase::kRound; }

  // As a FontOwner's. `blocking` says that a call waits for the step.
  Work Prepare(Link& link, const ScreenBuffer& screen, bool blocking);
  Cause OnSent(Link& link);
  void OnCutOff();
  void OnChipReset(Instant now, bool blocking);

 private:
  enum class Phase : std::uint8_t {
    // The overlay is off.
    kRound,
    // The settings and the cells are bringing the picture back.
    kShowing,
    kResting,
  };

  Work PrepareRound(Link& link, const ScreenBuffer& screen, Instant now);
  bool BeginNextGlyph(const ScreenBuffer& screen);
  Glyph MostWanted(const ScreenBuffer& screen) const;

  WantedFonts::GlyphSet pending_ = 0;
  GlyphUpdate& update_;
  const WantedFonts& wanted_;
  // When the picture went.
  Instant hidden_at_;
  Timer rest_;
  Phase phase_ = Phase::kResting;
  std::uint8_t batches_in_round_ = 0;
  std::uint8_t failures_ = 0;
  bool round_failed_ = false;
};

}  // namespace osdkit::internal
