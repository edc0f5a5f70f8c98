// The charset, and what becomes of the drawn cells when it changes.

#include <cstdint>
#include <optional>

#include "osdkit/internal/buffered_device.h"

namespace osdkit::internal {

Status BufferedDevice::SetCharset(const Charset& charset) {
  return UseCharset(charset, charset.blank());
}

Status BufferedDevice::UseCharset(const Charset& charset, Glyph blank) {
  if (!capabilities_.HasGlyph(charset.highest_glyph())) {
    return Cause::kNoSuchGlyph;
  }
  for (int index = 0; blank != blank_ && index < screen_.size(); ++index) {
    PackedCell& cell = screen_.cells()[index];
    if ((cell & kContentBits) == static_cast<unsigned>(blank_) &&
        !IsRaw(index)) {
      screen_.Set(cell, static_cast<unsigned>(blank));
    }
  }
  Select(charset, blank);
  return {};
}

void BufferedDevice::Respell(const Charset& charset, Glyph blank) {
  const Charset& old = *charset_;
  const Glyph old_blank = blank_;
  if (&charset == &old && blank == old_blank) return;
  Select(charset, blank);
  for (int index = 0; index < screen_.size(); ++index) {
    if (IsRaw(index)) continue;
    PackedCell& cell = screen_.cells()[index];
    Glyph glyph = Unpack(cell).glyph;
    if (glyph == old_blank) {
      glyph = charset.blank();
    } else if (&charset != &old) {
      const std::optional<char32_t> character = old.CharacterOf(glyph);
      glyph = (character ? charset.FindNearest(*character) : std::nullopt)
                  .value_or(charset.placeholder());
    }
    screen_.Set(cell, (cell & (kStyleBits | kStampBits)) |
                          static_cast<unsigned>(InText(glyph)));
  }
}

void BufferedDevice::SetLegible(bool legible) {
  legible_ = legible;
  UpdateQuickRows();
}

void BufferedDevice::Select(const Charset& charset, Glyph blank) {
  charset_ = &charset;
  blank_ = blank;
  UpdateQuickRows();
}

void BufferedDevice::UpdateQuickRows() {
  const bool has_own_space = blank_ != charset_->blank() &&
                             charset_->ascii_[' '] == CodeOf(charset_->blank());
  spells_by_table_ =
      legible_ && !has_own_space && health_.state != ChipState::kUninitialized;
  const bool all_are_quick = spells_by_table_ && raw_stamps_ == 0 &&
                             grid_.double_rows == 0 && grid_.cols == stride_;
  quick_rows_ = static_cast<std::uint8_t>(all_are_quick ? grid_.rows : 0);
}

}  // namespace osdkit::internal
