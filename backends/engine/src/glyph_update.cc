#include "osdkit/internal/glyph_update.h"

#include <cstdint>

namespace osdkit::internal {

using Kind = GlyphTransfer::Kind;

void GlyphUpdate::Begin(Goal goal, Glyph glyph, const GlyphBitmap& bitmap,
                        int retries, GlyphBitmap* destination) {
  // Glyphs that differ come in rows.
  Kind first = differed_ ? Kind::kGlance : Kind::kCompare;
  if (goal == Goal::kRead) first = Kind::kRead;
  if (goal == Goal::kBlindInstall) first = Kind::kWrite;
  transfer_.Begin(first, glyph, bitmap, destination);
  goal_ = goal;
  allowed_retries_ = static_cast<std::uint8_t>(retries);
  writes_ = 0;
  differed_ = goal == Goal::kBlindInstall;
}

Work GlyphUpdate::Prepare(Engine& engine) {
  if (engine.writer().empty()) transfer_.Prepare(engine);
  return Work::kMore;
}

Cause GlyphUpdate::OnSent(Engine& engine) {
  const Cause cause = transfer_.OnSent(engine);
  if (cause != Cause::kOk || transfer_.running()) return cause;
  differed_ |= transfer_.differs();
  if (goal_ != Goal::kInstall) return Cause::kOk;

  if (transfer_.kind() == Kind::kWrite) {
    transfer_.Restart(Kind::kCompare);
  } else if (transfer_.differs()) {
    if (writes_ > allowed_retries_) return Cause::kVerifyFailed;
    ++writes_;
    transfer_.Restart(Kind::kWrite);
  }
  return Cause::kOk;
}

}  // namespace osdkit::internal
