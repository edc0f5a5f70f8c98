#include "osdkit/captures/font_finding_max7456.h"

#include <cstddef>
#include <utility>

#include "absl/strings/ascii.h"
#include "osdkit/internal/font_judge.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::captures {
namespace {

std::vector<GlyphBitmap> OnePageOf(std::vector<GlyphBitmap> font) {
  font.resize(internal::kPageGlyphs, kTransparentGlyph);
  return font;
}

// The factory's font has its digits and capitals at ASCII's control codes, its
// lower case at signs and digits, and no Latin letter after 4C. A font that
// starts with the space has its capitals at the signs.
bool LookLikeAscii(const std::bitset<internal::kPageGlyphs>& codes) {
  int controls = 0;
  int signs = 0;
  int plain = 0;
  bool has_letter = false;
  bool has_late_letter = false;
  for (unsigned char code = 1; code <= 'z'; ++code) {
    if (!codes[code] || code == ' ') continue;
    if (code < ' ') {
      ++controls;
    } else if (absl::ascii_isalnum(code) || code == '.' || code == ':') {
      ++plain;
      has_letter = has_letter || absl::ascii_isalpha(code);
      has_late_letter = has_late_letter || code > 'L';
    } else {
      ++signs;
    }
  }
  // A flight controller's font has icons at the control codes.
  return has_late_letter ? plain > signs
                         : has_letter && controls == 0 && plain > 2 * signs;
}

}  // namespace

FontFindingMax7456::FontFindingMax7456(OsdDevice& osd, const OldBoard& board)
    : given_(board.charset),
      glyphs_(OnePageOf(board.font)),
      recognised_(internal::RecogniseOrder(glyphs_)),
      chip_(osd, {.charset = &charset(),
                  .origin = board.origin,
                  .standard = board.standard,
                  .glyphs = absl::MakeSpan(glyphs_)}) {}

const Charset& FontFindingMax7456::charset() const {
  if (given_ != nullptr) return *given_;
  return recognised_ != nullptr ? *recognised_ : kAsciiCharset;
}

Status FontFindingMax7456::Flush() {
  if (chip_.internal_chip().stores() != chip_.losses().stored_glyphs) {
    const Charset* const order = internal::RecogniseOrder(glyphs_);
    if (std::exchange(recognised_, order) != order) chip_.SetCharset(charset());
  }
  if (chip_.internal_chip().Get<internal::Vm0>().Has(internal::vm0::kEnable)) {
    shown_codes_ |= CodesInCells();
  }
  return chip_.Flush();
}

FontFindingMax7456::Codes FontFindingMax7456::CodesInCells() const {
  Codes codes;
  for (int address = 0; address < internal::kCells7456; ++address) {
    codes.set(CodeOf(chip_.internal_chip().cell(address).glyph));
  }
  return codes;
}

Reading FontFindingMax7456::reading() const {
  const Codes codes = shown_codes_ | CodesInCells();
  bool has_ink = false;
  bool has_character = false;
  for (int code = 1; code < std::ssize(glyphs_); ++code) {
    if (!codes[code]) continue;
    const std::optional<char32_t> character =
        charset().CharacterOf(Glyph() + code);
    if (character == U' ') continue;
    has_ink = true;
    has_character = has_character || character;
  }
  if (!has_ink) return Reading::kSure;
  if (given_ == nullptr && recognised_ == nullptr) {
    return LookLikeAscii(codes) ? Reading::kLooksLikeAscii
                                : Reading::kOrderIsUnknown;
  }
  return has_character ? Reading::kSure : Reading::kNoCharacter;
}

}  // namespace osdkit::captures
