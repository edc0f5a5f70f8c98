#pragma once

#include <optional>

#include "osdkit/charset.h"
#include "osdkit/device.h"
#include "osdkit/font.h"

namespace osdkit::internal {

// Keeps the screen's empty cells transparent over an install. They start as
// glyph 00, where many fonts have ink.
class EmptyCells {
 public:
  // Before the charset is changed for the new font.
  void Remember(const OsdDevice& osd) { old_blank_ = osd.charset().blank(); }
  void ForgetFont() { new_blank_ = sure_blank_ = std::nullopt; }
  // Before the first of the font's first `count` glyphs is written.
  void Examine(const Font& font, int count);

  // The font's blank, so that the chip has one wherever the install ends.
  int first_to_write() const { return CodeOf(new_blank_.value_or(Glyph{0})); }
  void OnFirstWritten() { sure_blank_ = new_blank_; }

  // Leaves a blank other than 00 alone, where the application has chosen it.
  void AfterInstall(OsdDevice& osd);
  // The charset is already the font's, whose blank may not have arrived.
  void AfterGivingUp(OsdDevice& osd) {
    UseBlank(osd, sure_blank_.value_or(old_blank_));
  }

 private:
  void UseBlank(OsdDevice& osd, Glyph blank);

  Glyph old_blank_ = {};
  std::optional<Glyph> new_blank_;
  // The same, once it is in the chip.
  std::optional<Glyph> sure_blank_;
  // The device's charset, with another blank.
  Charset charset_{{}, {}, {}};
};

}  // namespace osdkit::internal
