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
  OSDKIT_ASSIGN_OR_RETURN(file_, ReadFontInput({.path = path}));
  if (!setup.charset.empty()) {
    file_->charset.reset();
    return absl::OkStatus();
  }
  if (file_->charset || !device.no_miso) return absl::OkStatus();
  return absl::InvalidArgumentError(
      "without MISO the font's order cannot be found out: give --charset");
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
  Font font = file_->view();
  if (file_->charset)
    font = font.WithCharset(charset_.emplace(file_->charset->view()));
  return ToAbslStatus(SetFont(osd, font));
}

}  // namespace osdkit::cli
