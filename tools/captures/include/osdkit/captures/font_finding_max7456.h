#pragma once

#include <bitset>
#include <cstdint>
#include <vector>

#include "osdkit/device.h"
#include "osdkit/virtual_max7456.h"

namespace osdkit::captures {

// What is known of the MAX7456 that a driver was written for.
struct OldBoard {
  // The order of its font. Null to recognise it, or else to assume ASCII.
  const Charset* charset = nullptr;
  // What it holds at the start, if that is known.
  std::vector<GlyphBitmap> font = {};
  Position origin = {};
  VideoStandard standard = VideoStandard::kPal;
};

// Whether the text that a driver drew can be trusted to have come through.
enum class Reading : std::uint8_t {
  kSure,
  // ASCII was assumed, and the codes bear that out, or do not.
  kLooksLikeAscii,
  kOrderIsUnknown,
  // None of the codes is a character in the order.
  kNoCharacter,
};

// A virtual MAX7456 that finds the order of the driver's font, also from the
// glyphs that the driver stores.
class FontFindingMax7456 {
 public:
  FontFindingMax7456(OsdDevice& osd, const OldBoard& board);

  VirtualMax7456& chip() { return chip_; }
  Status Flush();
  // Of all that was shown, and of what the cells hold now.
  Reading reading() const;

 private:
  using Codes = std::bitset<internal::kPageGlyphs>;

  const Charset& charset() const;
  Codes CodesInCells() const;

  const Charset* const given_;
  std::vector<GlyphBitmap> glyphs_;
  const Charset* recognised_;
  VirtualMax7456 chip_;
  Codes shown_codes_;
};

}  // namespace osdkit::captures
