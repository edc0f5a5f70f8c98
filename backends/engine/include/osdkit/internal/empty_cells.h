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
  void ForgetFont() { new_blank_.reset(); }
  // Before the first of the font's first `count` glyphs is written.
  void Examine(const Font& font, int count);

  // Whether glyph 00 must wait until the font's own blank is in the chip.
  bool zero_goes_last() const { return new_blank_.has_value(); }

  // After an install that came as far as its last glyph.
  void UseNewBlank(OsdDevice& osd);
  // After one that did not.
  void UseOldBlank(OsdDevice& osd) { UseBlank(osd, old_blank_); }

 private:
  void UseBlank(OsdDevice& osd, Glyph blank);

  Glyph old_blank_ = {};
  std::optional<Glyph> new_blank_;
  // The device's charset, with another blank.
  Charset charset_{{}, {}, {}};
};

}  // namespace osdkit::internal
