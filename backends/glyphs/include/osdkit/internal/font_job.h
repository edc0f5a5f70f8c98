#pragma once

#include <cstdint>

#include "osdkit/glyph_memory.h"
#include "osdkit/internal/blank_search.h"
#include "osdkit/internal/font_laps.h"
#include "osdkit/internal/glyph_update.h"
#include "osdkit/internal/wanted_fonts.h"

namespace osdkit::internal {

// The work on one font, one glyph after another.
class FontJob {
 public:
  using Goal = GlyphUpdate::Goal;

  struct Order {
    Font font;
    Goal goal = Goal::kRead;
    std::uint8_t retries = 0;
    // It is the pending one of the wanted fonts, and outlives every fault.
    bool lasting = false;
    // It first makes sure that the chip is left a blank glyph.
    bool spares_blank = false;
    // For Goal::kRead.
    GlyphBitmap* destination = nullptr;
  };

  FontJob(GlyphUpdate& update, const WantedFonts& wanted)
      : update_(update), wanted_(wanted) {}

  void Start(const Order& order);

  const Order& order() const { return order_; }
  const GlyphProgress& progress() const { return progress_; }
  bool running() const { return progress_.running; }
  bool installing() const {
    return order_.goal == Goal::kInstall || order_.goal == Goal::kBlindInstall;
  }

  // As a FontOwner's, while it is running. The first three may end it.
  Work Prepare(Link& link);
  Cause OnSent(Link& link);
  void OnCutOff(const Status& why);
  void OnChipReset();

 private:
  bool in_first_lap() const { return progress_.done < progress_.total; }
  void BeginNextGlyph();
  void Advance();
  Cause OnBlankCandidateRead();
  int StoresLeft() const;
  void NoteStores(int stores);
  void CountGlyph();
  void End(const Status& status);

  GlyphUpdate& update_;
  const WantedFonts& wanted_;
  Order order_;
  GlyphProgress progress_;
  FontLaps laps_;
  // In the chip as the font would leave it.
  BlankSearch blanks_;
  bool takes_blank_ = false;
  // Of the glyph in hand: its stores, and those that a brown-out cut off.
  std::uint8_t stores_ = 0;
  std::uint8_t brownouts_ = 0;
};

}  // namespace osdkit::internal
