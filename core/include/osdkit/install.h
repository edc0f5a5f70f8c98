// Whole jobs on a device's glyph memory. All but SetFont() wait, first for any
// job that is under way. On a chip whose font is ROM they fail with
// Cause::kFontIsRom. After a font's failure, `osd.glyph_memory()->progress()`
// names the glyph.
//
// Fonts add up, and the later wins where two overlap. Text that is on the
// screen stays that text in the new font. A font of under 64 glyphs that would
// take the chip's last blank one is refused with Cause::kLastBlankGlyph.

#pragma once

#include "osdkit/internal/prologue.inc"

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/font.h"
#include "osdkit/glyph_memory.h"

namespace osdkit {

// Adds `font` to the device's, and selects its charset at once if it brings
// one. Never waits, and is allowed before Init(). Whenever the chip first
// answers, Init(), Flush() or Step() installs what differs, with the overlay
// off, and goes on after a brown-out or a bus error. If stores keep failing, it
// raises Events::font_failed and gives up. The glyphs must outlive the device.
//
// Without MISO it only selects the charset, and returns Cause::kCannotRead.
// Other failures change nothing: a font that does not fit, Cause::kBusy during
// a job of GlyphMemory's, and Cause::kTooManyFonts where 8 others are pending
// or have volatile glyphs.
Status SetFont(OsdDevice& osd, const Font& font);

// Writes and verifies the glyphs that differ, then selects the font's charset
// if it brings one. `on_progress` is called as glyphs are done.
Status InstallFont(OsdDevice& osd, const Font& font,
                   const InstallOptions& options = {});
Status InstallFont(OsdDevice& osd, const Font& font,
                   const InstallOptions& options,
                   absl::FunctionRef<void(const GlyphProgress&)> on_progress);

// Sets `different` to the number of the font's glyphs that the chip lacks.
Status CompareFont(OsdDevice& osd, const Font& font, int& different);

// The same for a font that is made in the call, and so may be of a temporary.
// Its volatile glyphs are then not reloaded.
Status InstallFont(OsdDevice& osd, Font&& font,
                   const InstallOptions& options = {});
Status InstallFont(OsdDevice& osd, Font&& font, const InstallOptions& options,
                   absl::FunctionRef<void(const GlyphProgress&)> on_progress);
Status CompareFont(OsdDevice& osd, Font&& font, int& different);

// Writes and verifies one glyph, unless the chip has it. `bitmap` is not kept,
// so a volatile glyph written this way is not reloaded after a loss of power.
Status WriteGlyph(OsdDevice& osd, Glyph glyph, const GlyphBitmap& bitmap);

// As WriteGlyph(), for one glyph of a font that arrives a glyph at a time. It
// may take the last blank glyph, and leaves the overlay off for the next. That
// comes back with Flush(), or in Step() once no glyph has come for a second.
Status UploadGlyph(OsdDevice& osd, Glyph glyph, const GlyphBitmap& bitmap);

// Fills `glyphs` with the chip's glyphs from `first` on.
Status ReadGlyphs(OsdDevice& osd, Glyph first, absl::Span<GlyphBitmap> glyphs);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
