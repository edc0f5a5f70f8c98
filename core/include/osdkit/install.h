// Whole jobs on a device's glyph memory. All but SetFont() wait. On a chip
// whose font is ROM they fail with Cause::kFontIsRom. After a failure,
// `osd.glyph_memory()->progress().glyph` names the glyph.

#pragma once

#include "osdkit/internal/prologue.inc"

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/font.h"
#include "osdkit/glyph_memory.h"

namespace osdkit {

// Makes `font` the device's, and selects its charset at once if it brings one.
// Never waits, and is allowed before Init(). Whenever the chip first answers,
// Init(), Flush() or Step() installs what differs, with the overlay off, and
// goes on after a brown-out or a bus error. Without MISO it writes every glyph,
// once. If stores keep failing, it raises Events::font_failed and gives up.
//
// A device has one such font: a second call drops what the first has not yet
// installed. The font's glyphs must outlive the device. A font that does not
// fit, and Cause::kBusy while another job runs, change nothing.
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

// Fills `glyphs` with the chip's glyphs from `first` on.
Status ReadGlyphs(OsdDevice& osd, Glyph first, absl::Span<GlyphBitmap> glyphs);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
