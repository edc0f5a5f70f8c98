#include "osdkit/internal/volatile_glyphs.h"

#include <bit>
#include <chrono>
#include <cstdint>
#include <optional>

namespace osdkit::internal {
namespace {

// No glyph is begun later than this in a round, and there is a round a frame.
constexpr Micros kRoundLength = std::chrono::milliseconds(4);
constexpr Micros kRestAfterFailure = std::chrono::milliseconds(250);
constexpr int kMostFailures = 20;
constexpr Micros kRest = std::chrono::milliseconds(10);

}  // namespace

bool VolatileGlyphs::Keep(const Font& font, Glyph end,
                          const Capabilities& chip) {
  if (chip.volatile_glyphs == 0) return false;
  // One more than the datasheet counts, after a field report. Where that one is
  // NVM after all, it compares equal and is not stored.
  lowest_ = Glyph{} + (chip.glyphs - chip.volatile_glyphs - 1);
  std::uint64_t glyphs = 0;
  for (Glyph glyph = font.first(); glyph < end; glyph = glyph + 1) {
    glyphs |= BitOf(glyph);
  }
  if (glyphs == 0) return false;
  font_ = font;
  kept_ = glyphs;
  pending_ = 0;
  return true;
}

void VolatileGlyphs::Forget(Glyph glyph) {
  kept_ &= ~BitOf(glyph);
  pending_ &= kept_;
}

bool VolatileGlyphs::BeginRound(Instant now) {
  if (pending_ == 0 || round_.Left(now) != Micros::zero()) return false;
  round_.Stop();
  return true;
}

void VolatileGlyphs::EndRound(Instant now) {
  round_.Start(now, round_failed_ ? kRestAfterFailure : kRest);
  round_failed_ = false;
}

void VolatileGlyphs::OnReloadFailed(Glyph glyph) {
  round_failed_ = true;
  if (failures_ == kMostFailures) return OnReloaded(glyph);
  ++failures_;
}

std::optional<Glyph> VolatileGlyphs::Next(Instant now,
                                          const ScreenBuffer& screen) {
  if (!round_.started()) round_.Start(now, kRoundLength);
  if (pending_ == 0 || round_failed_ || round_.Left(now) == Micros::zero())
    return std::nullopt;
  for (int index = 0; index < screen.size(); ++index) {
    const Glyph glyph = screen.at(index).glyph;
    if ((pending_ & BitOf(glyph)) != 0) return glyph;
  }
  return lowest_ + std::countr_zero(pending_);
}

std::uint64_t VolatileGlyphs::BitOf(Glyph glyph) const {
  const int bit = CodeOf(glyph) - CodeOf(lowest_);
  return bit >= 0 && bit < 64 ? std::uint64_t{1} << bit : 0;
}

}  // namespace osdkit::internal
