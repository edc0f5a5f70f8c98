// Drawing as the manual words it, a cell at a time, with no packing, stamps or
// tables.

#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "osdkit/device.h"

namespace osdkit {

class ReferenceScreen {
 public:
  // In text, this stands for bytes that are not UTF-8.
  static constexpr char32_t kBroken = 0x11'0000;

  struct Slot {
    Cell drawn;
    bool cleared = false;
    // Empty where the chip may hold anything.
    std::optional<Cell> sent = std::nullopt;
    // It has been something else since it was sent.
    bool touched = false;
  };

  explicit ReferenceScreen(const Capabilities& chip)
      : grid(chip.pal_grid),
        slots(grid.rows * grid.cols, {{chip.factory_charset->blank()}}),
        chip_(chip),
        charset_(chip.factory_charset) {}

  void Clear() {
    for (Slot& slot : slots) slot.cleared = true;
  }
  void Present() {
    for (Slot& slot : slots) {
      if (slot.cleared) Set(slot, {charset_->blank()});
    }
  }
  void SetCharset(const Charset& charset) {
    for (Slot& slot : slots) {
      if (slot.drawn == Cell{charset_->blank()}) Set(slot, {charset.blank()});
    }
    charset_ = &charset;
  }

  DrawResult Put(const Place& place, const std::vector<Glyph>& glyphs,
                 Style style) {
    const bool exist = std::ranges::all_of(
        glyphs, [&](Glyph glyph) { return chip_.HasGlyph(glyph); });
    return Draw(place, {glyphs}, style, 0,
                exist ? Cause::kOk : Cause::kNoSuchGlyph);
  }

  DrawResult Print(const Place& place, const std::u32string& text,
                   Style style) {
    std::vector<std::vector<Glyph>> lines(1);
    int missing = 0;
    for (const char32_t character : text) {
      if (character == kBroken) {
        return Draw(place, {}, style, 0, Cause::kInvalidUtf8);
      }
      if (character == '\n') {
        lines.emplace_back();
      } else if (character != '\r' && character != U'\u0301') {
        const std::optional<Glyph> glyph = GlyphOf(character);
        if (!glyph && strict) {
          return Draw(place, {}, style, 0, Cause::kMissingCharacter);
        }
        if (!glyph) ++missing;
        lines.back().push_back(glyph.value_or(charset_->placeholder()));
      }
    }
    if (text.ends_with('\n')) lines.pop_back();
    return Draw(place, lines, style, missing, Cause::kOk);
  }

  Grid grid;
  std::vector<Slot> slots;
  bool strict = false;

 private:
  static void Set(Slot& slot, Cell cell) {
    slot.touched = slot.touched || cell != slot.drawn;
    slot.drawn = cell;
    slot.cleared = false;
  }

  // It knows just the fallbacks of the characters that the test draws.
  std::optional<Glyph> GlyphOf(char32_t character) const {
    for (const CharRange& range : charset_->ranges()) {
      if (character >= range.first && character < range.first + range.count) {
        return range.glyph + static_cast<int>(character - range.first);
      }
    }
    if (character == ' ') return charset_->blank();
    if (character == '\t') return GlyphOf(' ');
    if (character == U'é') return GlyphOf('e');
    const bool lower = character >= 'a' && character <= 'z';
    return lower ? GlyphOf(character - 'a' + 'A') : std::nullopt;
  }

  // Where `length` cells start, against that side of `room` cells.
  template <typename Side>
  static int Start(int room, int length, Side side) {
    const int spare = room - length;
    const int half = spare >= 0 ? spare / 2 : (spare - 1) / 2;
    return side == Side{0} ? 0 : side == Side{1} ? half : spare;
  }

  Position FirstOf(const Place& place, int width, int height, int line) const {
    const int row =
        Start(grid.rows, height, place.vertical()) + place.rows_down() + line;
    const int cols = grid.ColsIn(row);
    const int col = place.alignment() == place.horizontal()
                        ? Start(cols, width, place.horizontal())
                        : Start(cols, 1, place.horizontal()) +
                              Start(1, width, place.alignment());
    return {row, col + place.cols_right()};
  }

  DrawResult Draw(const Place& place,
                  const std::vector<std::vector<Glyph>>& lines, Style style,
                  int missing, Cause flaw) {
    const Style kept = {
        style.blink && chip_.Has(Feature::kBlink),
        style.invert && chip_.Has(Feature::kInvert),
        style.grey_background && chip_.Has(Feature::kGreyBackground)};
    DrawResult result = {
        .status = flaw,
        .dropped = {style.blink != kept.blink, style.invert != kept.invert,
                    style.grey_background != kept.grey_background}};
    if (strict && kept != style) result.status = Cause::kUnsupportedAttribute;
    if (!grid.Contains(FirstOf(place, 1, 1, 0)))
      result.status = Cause::kOffGrid;
    if (!result.ok()) return result;

    result.missing = missing;
    const auto height = static_cast<int>(lines.size());
    for (int line = 0; line < height; ++line) {
      const auto width = static_cast<int>(lines[line].size());
      Position at = FirstOf(place, width, height, line);
      for (const Glyph glyph : lines[line]) {
        if (grid.Contains(at)) {
          Set(slots[at.row * chip_.pal_grid.cols + at.col], {glyph, kept});
        } else {
          ++result.clipped;
        }
        ++at.col;
      }
    }
    return result;
  }

  const Capabilities& chip_;
  const Charset* charset_;
};

}  // namespace osdkit
