#include "fake_glyph_transfer.h"

#include <vector>

#include "osdkit/sim/fonts.h"

namespace osdkit::internal::kit {

bool ShipsAs7456(const Capabilities& chip) {
  return chip.factory_charset == &kFactoryCharset && chip.glyphs >= kPageGlyphs;
}

const GlyphBitmap& FakeGlyphTransfer::Held() const {
  static const std::vector<GlyphBitmap> kPages[] = {sim::FactoryOrderFont(),
                                                    sim::AsciiOrderFont()};
  const auto stored = chip_.glyphs.find(glyph());
  if (stored != chip_.glyphs.end()) return stored->second;
  if (!ShipsAs7456(engine_.capabilities())) return kTransparentGlyph;
  return kPages[CodeOf(glyph()) / kPageGlyphs][CodeOf(glyph()) % kPageGlyphs];
}

void FakeGlyphTransfer::Prepare(Link& link) {
  if (engine_.glyph_work() != GlyphWork::kSurvey) {
    if (in_step_.value_or(glyph()) != glyph()) return;
    in_step_ = glyph();
  }
  FakeBus::AddToken(link.writer());
}

Cause FakeGlyphTransfer::OnSent(Link& /*link*/) {
  if (kind() == Kind::kWrite) {
    if (chip_.powered()) chip_.glyphs[glyph()] = *order().bitmap;
  } else if (!chip_.powered()) {
    on_silence_();
    return Cause::kNoChip;
  } else {
    const GlyphBitmap& held = Held();
    if (kind() == Kind::kRead) *order().destination = held;
    if (*order().bitmap != held) state().difference = Difference{};
  }
  Stop();
  return Cause::kOk;
}

}  // namespace osdkit::internal::kit
