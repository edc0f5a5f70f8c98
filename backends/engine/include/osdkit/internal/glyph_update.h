#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/glyph_transfer.h"

namespace osdkit::internal {

// All that is done to one glyph: a comparison, and then writes that are each
// read back. A font job and a volatile reload take turns at using it.
class GlyphUpdate {
 public:
  enum class Goal : std::uint8_t { kRead, kCompare, kInstall, kBlindInstall };

  explicit GlyphUpdate(GlyphTransfer& transfer) : transfer_(transfer) {}

  // False where `font` does not give the glyph. Goal::kInstall fails where the
  // glyph differs after `most_stores`, which may be none.
  bool Begin(Goal goal, const Font& font, Glyph glyph, int most_stores);
  void BeginRead(Glyph glyph, GlyphBitmap& destination);
  void Stop() { transfer_.Stop(); }
  void OnInterrupted() { transfer_.OnInterrupted(); }

  bool running() const { return transfer_.running(); }
  Glyph glyph() const { return transfer_.glyph(); }
  // Whether the chip's glyph has been found, or taken, to differ.
  bool differed() const { return differed_; }
  // Once it has ended well: it found a difference that was not there.
  bool misread() const { return readings_ > 0; }
  // Those that may have reached the chip.
  int stores() const;

  // As a task's. Cause::kVerifyFailed ends the update.
  Work Prepare(Engine& engine);
  Cause OnSent(Engine& engine);

 private:
  void Start(Goal goal, int most_stores);
  bool BelievesDifference();

  GlyphTransfer& transfer_;
  std::optional<GlyphTransfer::Difference> last_difference_;
  std::uint8_t readings_ = 0;
  Goal goal_ = Goal::kRead;
  std::uint8_t most_stores_ = 0;
  std::uint8_t writes_ = 0;
  bool differed_ = true;
  // A copy, as another device may ask the font's source between two steps.
  GlyphBitmap bitmap_;
};

}  // namespace osdkit::internal
