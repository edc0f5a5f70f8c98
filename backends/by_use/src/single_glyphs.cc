// The calls of install.h that go glyph by glyph, and so link no font job.

#include <cstddef>

#include "no_glyph_memory.h"
#include "osdkit/install.h"
#include "osdkit/internal/glyph_calls.h"
#include "osdkit/internal/glyph_shapes.h"
#include "osdkit/internal/parts7456.h"
#include "osdkit/internal/widget_access.h"

namespace osdkit {
namespace internal {
namespace {

// A device's way to its glyphs: osdkit's own, or else a user's or a mock's.
struct Way {
  Way(OsdDevice& osd, Glyph first, std::size_t count) {
    if (Parts7456* const parts = Parts7456::Of(osd)) {
      font = parts->writable_font();
    } else if ((memory = static_cast<OptionalCalls&>(osd).glyph_memory())) {
      font = WidgetAccess::FontOf(*memory);
    }
    const Capabilities& chip = osd.capabilities();
    const int room = chip.glyphs - CodeOf(first);
    if (font == nullptr && memory == nullptr) {
      status = WhyNoGlyphMemory(chip);
    } else if (room < 0 || count > static_cast<std::size_t>(room)) {
      status = Cause::kNoSuchGlyph;
    }
  }

  Status status;
  ChipFont* font = nullptr;
  GlyphMemory* memory = nullptr;
};

Status Finish(GlyphMemory& memory) {
  return memory.Finish([](const GlyphProgress& /*progress*/) {});
}

enum class Store : bool { kAlone, kInUpload };

Status StoreGlyph(OsdDevice& osd, Glyph glyph, const GlyphBitmap& bitmap,
                  Store how) {
  const Way way(osd, glyph, 1);
  OSDKIT_TRY(way.status);
  if (way.font == nullptr) {
    static constexpr InstallOptions kNotKept = {.restore_volatile = false};
    const Font font({&bitmap, 1}, glyph);
    OSDKIT_TRY(way.memory->BeginInstall(font, kNotKept));
    return Finish(*way.memory);
  }
  GlyphCalls calls(*way.font);
  if (how == Store::kAlone && !IsTransparent(bitmap))
    calls.CheckLeavesBlank(glyph);
  calls.Store(glyph, bitmap);
  if (how == Store::kAlone) calls.ShowAgain();
  return calls.status();
}

}  // namespace
}  // namespace internal

Status WriteGlyph(OsdDevice& osd, Glyph glyph, const GlyphBitmap& bitmap) {
  return internal::StoreGlyph(osd, glyph, bitmap, internal::Store::kAlone);
}

Status UploadGlyph(OsdDevice& osd, Glyph glyph, const GlyphBitmap& bitmap) {
  return internal::StoreGlyph(osd, glyph, bitmap, internal::Store::kInUpload);
}

Status ReadGlyphs(OsdDevice& osd, Glyph first, absl::Span<GlyphBitmap> glyphs) {
  const internal::Way way(osd, first, glyphs.size());
  OSDKIT_TRY(way.status);
  if (way.font == nullptr) {
    OSDKIT_TRY(way.memory->BeginRead(first, glyphs));
    return internal::Finish(*way.memory);
  }
  internal::GlyphCalls calls(*way.font);
  for (GlyphBitmap& bitmap : glyphs) {
    calls.Read(first, bitmap);
    first = first + 1;
  }
  calls.ShowAgain();
  return calls.status();
}

}  // namespace osdkit
