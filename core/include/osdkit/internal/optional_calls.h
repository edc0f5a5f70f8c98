// A linker keeps whatever a vtable names, and these calls are over half of a
// chip's code. So OsdDevice hides each virtual one behind a call that names the
// code itself, and only a program that makes the call links that.

#pragma once

#include <string_view>

#include "absl/types/span.h"
#include "osdkit/draw_result.h"
#include "osdkit/facets.h"
#include "osdkit/layout.h"
#include "osdkit/settings.h"
#include "osdkit/status.h"

namespace osdkit {

class OsdDevice;

namespace internal {

#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Woverloaded-virtual"
#endif

// What a device overrides unless by_use knows its code.
class OptionalCalls {
 public:
  virtual DrawResult Print(const Place& /*place*/, std::string_view /*text*/,
                           Style /*style*/) {
    return {.status = Cause::kUnsupported};
  }
  virtual DrawResult Put(const Place& /*place*/,
                         absl::Span<const Glyph> /*glyphs*/, Style /*style*/) {
    return {.status = Cause::kUnsupported};
  }
  virtual Status Configure(const Settings& /*changes*/) {
    return Cause::kUnsupported;
  }
  virtual Settings settings() const { return {}; }
  virtual GlyphMemory* glyph_memory() { return nullptr; }
  virtual RowBrightness* row_brightness() { return nullptr; }
  virtual DisplayMemory* display_memory() { return nullptr; }
  virtual RawAccess* raw_access() { return nullptr; }

 protected:
  ~OptionalCalls() = default;
};

#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

// Each runs osdkit's own code, or else makes the virtual call.
namespace by_use {

DrawResult Print(OsdDevice& osd, const Place& place, std::string_view text,
                 Style style);
DrawResult Put(OsdDevice& osd, const Place& place,
               absl::Span<const Glyph> glyphs, Style style);

// These name a 7456's parts, and so are in backends/by_use.
Status Configure(OsdDevice& osd, const Settings& changes);
Settings SettingsOf(const OsdDevice& osd);
GlyphMemory* GlyphMemoryOf(OsdDevice& osd);
RowBrightness* RowBrightnessOf(OsdDevice& osd);
DisplayMemory* DisplayMemoryOf(OsdDevice& osd);
RawAccess* RawAccessOf(OsdDevice& osd);

}  // namespace by_use
}  // namespace internal
}  // namespace osdkit
