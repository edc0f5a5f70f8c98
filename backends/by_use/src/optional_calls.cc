#include "osdkit/internal/optional_calls.h"

#include "osdkit/internal/parts7456.h"

namespace osdkit::internal::by_use {
namespace {

OptionalCalls& Overrides(OsdDevice& osd) { return osd; }

}  // namespace

Status Configure(OsdDevice& osd, const Settings& changes) {
  Parts7456* const parts = Parts7456::Of(osd);
  return parts != nullptr ? parts->Configure(changes)
                          : Overrides(osd).Configure(changes);
}

Settings SettingsOf(const OsdDevice& osd) {
  // Finding them changes nothing.
  auto& device = const_cast<OsdDevice&>(osd);
  const Parts7456* const parts = Parts7456::Of(device);
  return parts != nullptr ? parts->settings() : Overrides(device).settings();
}

GlyphMemory* GlyphMemoryOf(OsdDevice& osd) {
  Parts7456* const parts = Parts7456::Of(osd);
  return parts != nullptr ? parts->glyph_memory()
                          : Overrides(osd).glyph_memory();
}

RowBrightness* RowBrightnessOf(OsdDevice& osd) {
  Parts7456* const parts = Parts7456::Of(osd);
  return parts != nullptr ? parts->row_brightness()
                          : Overrides(osd).row_brightness();
}

DisplayMemory* DisplayMemoryOf(OsdDevice& osd) {
  Parts7456* const parts = Parts7456::Of(osd);
  return parts != nullptr ? parts->display_memory()
                          : Overrides(osd).display_memory();
}

RawAccess* RawAccessOf(OsdDevice& osd) {
  Parts7456* const parts = Parts7456::Of(osd);
  return parts != nullptr ? parts->raw_access() : Overrides(osd).raw_access();
}

}  // namespace osdkit::internal::by_use
