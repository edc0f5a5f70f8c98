#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/internal/glyph_transfer.h"
#include "osdkit/internal/job.h"

namespace osdkit::internal {

// All that is done to one glyph: a comparison, and then writes that are each
// read back. A font job, the survey and a reload take turns at using it.
class GlyphUpdate {
 public:
  enum class Goal : std::uint8_t { kRead, kCompare, kInstall, kBlindInstall };

  explicit GlyphUpdate(GlyphTransfer& transfer) : transfer_(transfer) {}

  // False where `font` does not give the glyph. Goal::kInstall fails where the
  // glyph differs after `most_stores`, which may be none.
  bool Begin(Goal goal, const Font& font, Glyph glyph, int most_stores);
  void BeginInstall(Glyph glyph, const GlyphBitmap& bitmap, int most_stores);
  void BeginRead(Glyph glyph, GlyphBitmap& destination);
  // Into bitmap().
  void BeginRead(Glyph glyph) { BeginRead(glyph, bitmap_); }
  void Stop() { transfer_.Stop(); }
  void OnInterrupted() { transfer_.OnInterrupted(); }

  bool running() const { return transfer_.running(); }
  Glyph glyph() const { return transfer_.glyph(); }
  const GlyphBitmap& bitmap() const { return bitmap_; }
  // Whether the chip's glyph has been found, or taken, to differ.
  bool differed() const { return differed_; }
  // Once it has ended well: it found a difference that was not there.
  bool misread() const { return readings_ > 0; }
  // Those that may have reached the chip.
  int stores() const;

  // As a Job's. Cause::kVerifyFailed ends the update.
  Work Prepare(Link& link);
  Cause OnSent(Link& link);
  // The same after BeginRead(), for a program that links no more.
  Cause OnReadSent(Link& link) { return transfer_.OnSent(link); }
  // The glyph that a store went to, where that is why.
  std::optional<Glyph> stray() const { return transfer_.stray(); }

 private:
  void Start(Goal goal, int most_stores);
  bool BelievesDifference();

  GlyphTransfer& transfer_;
  GlyphTransfer::Difference last_difference_;
  std::uint8_t readings_ = 0;
  Goal goal_ = Goal::kRead;
  std::uint8_t most_stores_ = 0;
  std::uint8_t writes_ = 0;
  bool differed_ = true;
  // A copy, as another device may ask the font's source between two steps.
  GlyphBitmap bitmap_;
};

}  // namespace osdkit::internal
