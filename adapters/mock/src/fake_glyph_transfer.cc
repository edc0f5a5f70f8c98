#include "fake_glyph_transfer.h"

namespace osdkit::internal::kit {

void FakeGlyphTransfer::Prepare(Engine& engine) {
  if (in_step_.value_or(glyph()) != glyph()) return;
  in_step_ = glyph();
  FakeBus::AddToken(engine.writer());
}

Cause FakeGlyphTransfer::OnSent(Engine& engine) {
  if (kind() == Kind::kWrite) {
    if (chip_.powered()) chip_.glyphs[glyph()] = *order().bitmap;
  } else if (!chip_.powered()) {
    engine.OnChipLost(Cause::kNoChip);
    return Cause::kNoChip;
  } else {
    const auto stored = chip_.glyphs.find(glyph());
    const GlyphBitmap& held =
        stored != chip_.glyphs.end() ? stored->second : kTransparentGlyph;
    if (kind() == Kind::kRead) *order().destination = held;
    if (*order().bitmap != held) state().difference = Difference{};
  }
  Stop();
  return Cause::kOk;
}

}  // namespace osdkit::internal::kit
