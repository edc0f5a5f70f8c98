#include "chosen_font.h"

#include "absl/strings/str_cat.h"
#include "font_device.h"
#include "font_input.h"
#include "osdkit/install.h"
#include "osdkit/internal/host_status.h"
#include "terminal.h"

namespace osdkit::cli {

absl::Status ChosenFont::Read(const std::string& path, const TextArgs& setup,
                              const DeviceArgs& device) {
  if (path.empty()) return absl::OkStatus();
  if (device.no_miso) {
    return absl::InvalidArgumentError(
        "without MISO --font would store every glyph at each start: run font "
        "install --no-verify once, and give --charset");
  }
  OSDKIT_ASSIGN_OR_RETURN(file_, ReadFontInput({.path = path}));
  if (setup.charset.is_given()) file_->charset.reset();
  return absl::OkStatus();
}

absl::Status ChosenFont::SetOn(OsdDevice& osd) {
  if (!file_) return absl::OkStatus();
  const Capabilities& chip = osd.capabilities();
  OSDKIT_RETURN_IF_ERROR(CheckHasGlyphMemory(chip));
  FitToChip(*file_, chip.glyphs);
  if (file_->end_code() > chip.glyphs) {
    return absl::OutOfRangeError(
        absl::StrCat("the font needs ", file_->end_code(), " glyphs and the ",
                     DisplayName(chip.name), " has ", chip.glyphs,
                     ": put it there once with font install --first-page"));
  }
  if (file_->charset) charset_.emplace(file_->charset->view());
  for (const Font& part : file_->Parts()) {
    OSDKIT_RETURN_IF_ERROR(
        SetFont(osd, charset_ ? part.WithCharset(*charset_) : part));
  }
  return absl::OkStatus();
}

}  // namespace osdkit::cli
