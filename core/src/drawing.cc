// Text and glyphs into cells, in every case. quick_drawing.cc takes the
// commonest before it comes here.

#include <cstddef>
#include <optional>
#include <string_view>

#include "osdkit/internal/buffered_device.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::internal {
namespace {

// Keeps the arithmetic on positions far from overflow.
constexpr std::size_t kLongestDraw = 1 << 20;

// The cells up to the next '\n'.
int WidthOfFirstLine(std::string_view text) {
  int width = 0;
  while (!text.empty() && text.front() != '\n') {
    if (TakesCell(TakeCharacter(text))) ++width;
  }
  return width;
}

// Finds what would fail a draw before any cell changes, and counts the lines.
// `required` is the charset that must have every character, if any.
Cause CheckText(std::string_view text, const Charset* required, int& lines) {
  if (text.size() > kLongestDraw) return Cause::kInvalidArgument;
  while (!text.empty()) {
    const char32_t character = TakeCharacter(text);
    if (character == kInvalidCharacter) return Cause::kInvalidUtf8;
    if (character == '\n') {
      if (!text.empty()) ++lines;
    } else if (required != nullptr && TakesCell(character) &&
               !required->FindNearest(character)) {
      return Cause::kMissingCharacter;
    }
  }
  return Cause::kOk;
}

}  // namespace

// Moves `at` on, and counts a cell that is off the grid.
void BufferedDevice::DrawCell(Position& at, unsigned content, Pen pen,
                              DrawResult& result) {
  if (grid_.Contains(at)) {
    const int index = at.row * stride_ + at.col;
    screen_.Set(screen_.cells()[index], content | pen.mark);
    pen.raw ? NoteRaw(at, 1) : NoteNotRaw(at, 1);
  } else {
    ++result.clipped;
  }
  ++at.col;
}

DrawResult BufferedDevice::PrintAny(const Place& place, std::string_view text,
                                    Style style) {
  DrawResult result;
  const unsigned attributes = BeginDraw(place, style, result);
  int lines = 1;
  if (result.ok() && !legible_) result.status = Cause::kUnknownFont;
  if (result.ok()) {
    result.status = CheckText(
        text, strictness_ == Strictness::kStrict ? charset_ : nullptr, lines);
  }
  if (!result.ok()) return result;

  for (int line = 0; line < lines; ++line) {
    const bool needs_width = place.alignment() != Horizontal::kLeft;
    const int width = needs_width ? WidthOfFirstLine(text) : 1;
    Position at = place.Resolve(grid_, width, lines, line);
    while (!text.empty()) {
      const char32_t character = TakeCharacter(text);
      if (character == '\n') break;
      if (!TakesCell(character)) continue;
      const std::optional<Glyph> found = charset_->FindNearest(character);
      if (!found) ++result.missing;
      const Glyph glyph = InText(found.value_or(charset_->placeholder()));
      DrawCell(at, static_cast<unsigned>(glyph) | attributes, {.raw = false},
               result);
    }
  }
  return result;
}

DrawResult BufferedDevice::PutAny(const Place& place,
                                  absl::Span<const Glyph> glyphs, Style style) {
  DrawResult result;
  const unsigned attributes = BeginDraw(place, style, result);
  if (!result.ok()) return result;
  if (glyphs.size() > kLongestDraw) result.status = Cause::kInvalidArgument;
  for (const Glyph glyph : glyphs) {
    if (!capabilities_.HasGlyph(glyph)) {
      result.status = Cause::kNoSuchGlyph;
    }
  }
  if (!result.ok()) return result;

  Position at = place.Resolve(grid_, static_cast<int>(glyphs.size()));
  for (const Glyph glyph : glyphs) {
    DrawCell(at, static_cast<unsigned>(glyph) | attributes, pen_, result);
  }
  return result;
}

unsigned BufferedDevice::BeginDraw(const Place& place, Style style,
                                   DrawResult& result) const {
  const unsigned wanted = Pack(style);
  const unsigned kept = wanted & styles_;
  result.dropped = Unpack(wanted ^ kept).style;
  if (health_.state == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
  } else if (!grid_.Contains(place.Resolve(grid_))) {
    result.status = Cause::kOffGrid;
  } else if (strictness_ == Strictness::kStrict && kept != wanted) {
    result.status = Cause::kUnsupportedAttribute;
  }
  return kept | stamps_.now();
}

}  // namespace osdkit::internal
