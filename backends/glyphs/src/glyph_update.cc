#include "osdkit/internal/glyph_update.h"

#include <cstdint>
#include <utility>

#include "osdkit/internal/font_access.h"

namespace osdkit::internal {
namespace {

using Kind = GlyphTransfer::Kind;

// Of a glyph that never reads the same twice.
constexpr int kMostReadings = 8;

}  // namespace

bool GlyphUpdate::Begin(Goal goal, const Font& font, Glyph glyph,
                        int most_stores) {
  if (!FontAccess::CopyGlyph(font, glyph, bitmap_)) return false;
  // Glyphs that differ come in rows.
  Kind first = differed_ ? Kind::kGlance : Kind::kCompare;
  if (goal == Goal::kBlindInstall) first = Kind::kWrite;
  transfer_.Begin(first, glyph, bitmap_, nullptr);
  Start(goal, most_stores);
  return true;
}

void GlyphUpdate::BeginInstall(Glyph glyph, const GlyphBitmap& bitmap,
                               int most_stores) {
  transfer_.Begin(Kind::kCompare, glyph, bitmap, nullptr);
  Start(Goal::kInstall, most_stores);
}

void GlyphUpdate::BeginRead(Glyph glyph, GlyphBitmap& destination) {
  transfer_.Begin(Kind::kRead, glyph, destination, &destination);
  Start(Goal::kRead, 0);
}

void GlyphUpdate::Start(Goal goal, int most_stores) {
  goal_ = goal;
  most_stores_ = static_cast<std::uint8_t>(most_stores);
  differed_ = transfer_.kind() == Kind::kWrite;
  writes_ = differed_ ? 1 : 0;
  readings_ = 0;
}

int GlyphUpdate::stores() const {
  const bool unsent =
      running() && transfer_.kind() == Kind::kWrite && transfer_.before_store();
  return unsent ? writes_ - 1 : writes_;
}

Work GlyphUpdate::Prepare(Link& link) {
  if (link.writer().empty()) transfer_.Prepare(link);
  return Work::kMore;
}

Cause GlyphUpdate::OnSent(Link& link) {
  const Cause cause = transfer_.OnSent(link);
  if (cause != Cause::kOk || transfer_.running()) return cause;
  if (transfer_.differs() && !BelievesDifference()) {
    transfer_.Restart(transfer_.kind());
    return Cause::kOk;
  }
  differed_ |= transfer_.differs();
  if (goal_ != Goal::kInstall) return Cause::kOk;

  if (transfer_.kind() == Kind::kWrite) {
    readings_ = 0;
    transfer_.Restart(Kind::kCompare);
  } else if (transfer_.differs()) {
    if (writes_ >= most_stores_) return Cause::kVerifyFailed;
    ++writes_;
    transfer_.Restart(Kind::kWrite);
  }
  return Cause::kOk;
}

// Noise on the bus must not cost a store, after which a whole font is read
// again. So a difference counts when two readings in a row agree on it, or
// where one was expected and a store is all that it leads to.
bool GlyphUpdate::BelievesDifference() {
  if (transfer_.kind() == Kind::kGlance && most_stores_ > 0) return true;
  const GlyphTransfer::Difference now = *transfer_.difference();
  const bool same = std::exchange(last_difference_, now) == now;
  ++readings_;
  return (same && readings_ > 1) || readings_ == kMostReadings;
}

}  // namespace osdkit::internal
