#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/status.h"

namespace osdkit {
namespace internal {
class ChipFont;
class WidgetAccess;
}  // namespace internal

// How a font is installed.
struct InstallOptions {
  // Installs as much as the chip has room for, such as the first page of a
  // 512-glyph font, instead of failing with Cause::kFontTooLarge.
  bool truncate = false;
  // False writes every glyph and reads nothing, which wears the memory but is
  // the only way without MISO.
  bool verify = true;
  // How often to store a glyph again that did not read back right, and how
  // often to mend the font that did not, up to 100.
  int retries = 2;
  // Keeps the font, if it reaches into the chip's volatile glyphs, and reloads
  // those after a loss of power. Its glyphs must then outlive the device.
  bool restore_volatile = true;
};

// How far the current or last job has come.
struct GlyphProgress {
  bool running = false;
  // Why the job stopped early.
  Status status = {};
  // The glyph being worked on; after a failure, the one that failed.
  Glyph glyph = {};
  // It stays at `total` while an install reads the whole font back.
  int done = 0;
  int total = 0;
  // Glyphs that were not as in the font. An install has written them.
  int different = 0;
  // The first of those, where there is one.
  Glyph first_different = {};
  int retries = 0;

  friend constexpr bool operator==(const GlyphProgress&,
                                   const GlyphProgress&) = default;
};

// A chip's writable font. The calls in install.h do a whole job at once.
//
// No Begin call waits: it checks its arguments, and the job then advances in
// OsdDevice::Step() or Flush(), or in Finish(). The overlay is off meanwhile,
// and is put back as it was however the job ends. What a job is given must
// outlive it. While one runs, another is refused with Cause::kBusy.
class GlyphMemory {
 public:
  // Writes the glyphs that differ from the chip's. It succeeds only once the
  // whole font has read back right since the last store, and then selects the
  // font's charset. After an interruption, running it again finishes the job.
  virtual Status BeginInstall(const Font& font,
                              const InstallOptions& options) = 0;

  // Counts the glyphs that differ from the chip's, and writes nothing.
  virtual Status BeginCompare(const Font& font) = 0;

  // Fills `glyphs` with the chip's glyphs from `first` on.
  virtual Status BeginRead(Glyph first, absl::Span<GlyphBitmap> glyphs) = 0;

  // Never waits.
  virtual GlyphProgress progress() const = 0;

  // Waits for the job to end and returns its status. Calls `on_progress` as
  // glyphs are done, and at the end. A fault that a lasting install outlives is
  // returned too.
  virtual Status Finish(
      absl::FunctionRef<void(const GlyphProgress&)> on_progress) = 0;

  // What SetFont() in install.h does: an install that waits for the chip and
  // goes on after a fault. Unless overridden, a plain one.
  virtual Status BeginLastingInstall(const Font& font) {
    return BeginInstall(font, {});
  }

 protected:
  ~GlyphMemory() = default;

 private:
  friend class internal::WidgetAccess;

  virtual internal::ChipFont* internal_font() { return nullptr; }
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
