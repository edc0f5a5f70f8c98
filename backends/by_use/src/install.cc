#include "osdkit/install.h"

#include <utility>

#include "no_glyph_memory.h"
#include "osdkit/internal/font_access.h"

namespace osdkit {
namespace {

using internal::FontAccess;

Status CheckGlyphMemory(OsdDevice& osd) {
  return osd.glyph_memory() != nullptr
             ? Status()
             : internal::WhyNoGlyphMemory(osd.capabilities());
}

Status CheckCharset(const OsdDevice& osd, const Font& font) {
  if (font.charset() == nullptr ||
      osd.capabilities().HasGlyph(font.charset()->highest_glyph())) {
    return {};
  }
  return {Cause::kFontTooLarge,
          "the font's charset uses glyphs that the chip lacks"};
}

// For a GlyphMemory other than osdkit's own, which has done so already.
Status SelectCharset(OsdDevice& osd, const Font& font) {
  if (font.charset() == nullptr || font.charset() == &osd.charset()) return {};
  return osd.SetCharset(*font.charset());
}

void IgnoreProgress(const GlyphProgress& /*progress*/) {}

// Does the job that `begin` starts, after any that is under way.
Status RunJob(OsdDevice& osd, absl::FunctionRef<Status(GlyphMemory&)> begin,
              absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  GlyphMemory& memory = *osd.glyph_memory();
  Status begun = begin(memory);
  if (begun == Cause::kBusy) {
    OSDKIT_TRY(memory.Finish(IgnoreProgress));
    begun = begin(memory);
  }
  return begun.ok() ? memory.Finish(on_progress) : begun;
}

}  // namespace

Status SetFont(OsdDevice& osd, const Font& font) {
  OSDKIT_TRY(CheckGlyphMemory(osd));
  const Font part = FontAccess::ForChip(font, osd.capabilities().glyphs);
  OSDKIT_TRY(CheckCharset(osd, part));
  OSDKIT_TRY(FontAccess::CheckFits(part, osd.capabilities().glyphs));
  OSDKIT_TRY(osd.glyph_memory()->BeginLastingInstall(part));
  return SelectCharset(osd, part);
}

Status InstallFont(OsdDevice& osd, const Font& font,
                   const InstallOptions& options) {
  return InstallFont(osd, font, options, IgnoreProgress);
}

Status InstallFont(OsdDevice& osd, const Font& font,
                   const InstallOptions& options,
                   absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  OSDKIT_TRY(CheckGlyphMemory(osd));
  const Font part = FontAccess::ForChip(font, osd.capabilities().glyphs);
  OSDKIT_TRY(CheckCharset(osd, part));
  OSDKIT_TRY(RunJob(
      osd,
      [&](GlyphMemory& memory) { return memory.BeginInstall(part, options); },
      on_progress));
  return SelectCharset(osd, part);
}

Status CompareFont(OsdDevice& osd, const Font& font, int& different) {
  OSDKIT_TRY(CheckGlyphMemory(osd));
  OSDKIT_TRY(RunJob(
      osd, [&](GlyphMemory& memory) { return memory.BeginCompare(font); },
      IgnoreProgress));
  different = osd.glyph_memory()->progress().different;
  return {};
}

Status InstallFont(OsdDevice& osd, Font&& font, const InstallOptions& options) {
  return InstallFont(osd, std::move(font), options, IgnoreProgress);
}

Status InstallFont(OsdDevice& osd, Font&& font, const InstallOptions& options,
                   absl::FunctionRef<void(const GlyphProgress&)> on_progress) {
  InstallOptions allowed = options;
  if (FontAccess::IsTemporary(font)) allowed.restore_volatile = false;
  const Font borrowed = FontAccess::Borrow(font);
  return InstallFont(osd, borrowed, allowed, on_progress);
}

Status CompareFont(OsdDevice& osd, Font&& font, int& different) {
  const Font borrowed = FontAccess::Borrow(font);
  return CompareFont(osd, borrowed, different);
}

}  // namespace osdkit
