// The drawing calls of BufferedDevice: text and glyphs into cells.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

#include "osdkit/buffered_device.h"
#include "osdkit/internal/utf8.h"

namespace osdkit {
namespace {

// Keeps the arithmetic on positions far from overflow.
constexpr std::size_t kLongestDraw = 1 << 20;

// The cells up to the next '\n'.
int WidthOfFirstLine(std::string_view text) {
  int width = 0;
  while (!text.empty() && text.front() != '\n') {
    if (internal::TakesCell(internal::TakeCharacter(text))) ++width;
  }
  return width;
}

// Finds what would fail a draw before any cell changes, and counts the lines.
// `required` is the charset that must have every character, if any.
Cause CheckText(std::string_view text, const Charset* required, int& lines) {
  if (text.size() > kLongestDraw) return Cause::kInvalidArgument;
  while (!text.empty()) {
    const char32_t character = internal::TakeCharacter(text);
    if (character == internal::kInvalidCharacter) return Cause::kInvalidUtf8;
    if (character == '\n') {
      if (!text.empty()) ++lines;
    } else if (required != nullptr && internal::TakesCell(character) &&
               !required->FindNearest(character)) {
      return Cause::kMissingCharacter;
    }
  }
  return Cause::kOk;
}

}  // namespace

DrawResult BufferedDevice::Clear() {
  DrawResult result;
  if (health_.state == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
  } else {
    internal::ScreenAccess::MarkCleared(screen_);
    cleared_ = true;
  }
  return result;
}

DrawResult BufferedDevice::Print(const Place& place, std::string_view text,
                                 Style style) {
  DrawResult result;
  const unsigned attributes = BeginDraw(place, style, result);
  int lines = 1;
  if (result.ok()) {
    result.status = CheckText(
        text, strictness_ == Strictness::kStrict ? charset_ : nullptr, lines);
  }
  if (!result.ok()) return result;

  for (int line = 0; line < lines; ++line) {
    Position at = place.Resolve(grid_, WidthOfFirstLine(text), lines, line);
    while (!text.empty()) {
      const char32_t character = internal::TakeCharacter(text);
      if (character == '\n') break;
      if (!internal::TakesCell(character)) continue;
      const std::optional<Glyph> found = charset_->FindNearest(character);
      if (!found) ++result.missing;
      const Glyph glyph = found.value_or(charset_->placeholder());
      DrawCell(at, static_cast<unsigned>(glyph) | attributes, result);
      ++at.col;
    }
  }
  return result;
}

DrawResult BufferedDevice::Put(const Place& place,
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
    DrawCell(at, static_cast<unsigned>(glyph) | attributes, result);
    ++at.col;
  }
  return result;
}

unsigned BufferedDevice::BeginDraw(const Place& place, Style style,
                                   DrawResult& result) const {
  const unsigned wanted = internal::Pack(style);
  const unsigned kept =
      wanted & internal::Pack({.blink = capabilities_.Has(Feature::kBlink),
                               .invert = capabilities_.Has(Feature::kInvert),
                               .grey_background = capabilities_.Has(
                                   Feature::kGreyBackground)});
  result.dropped = internal::Unpack(wanted ^ kept).style;
  if (health_.state == ChipState::kUninitialized) {
    result.status = Cause::kNotInitialized;
  } else if (!grid_.Contains(place.Resolve(grid_))) {
    result.status = Cause::kOffGrid;
  } else if (strictness_ == Strictness::kStrict && kept != wanted) {
    result.status = Cause::kUnsupportedAttribute;
  }
  return kept;
}

void BufferedDevice::DrawCell(Position position, unsigned content,
                              DrawResult& result) {
  if (!grid_.Contains(position)) {
    ++result.clipped;
    return;
  }
  internal::ScreenAccess::Set(
      screen_, position.row * capabilities_.pal_grid.cols + position.col,
      content);
}

}  // namespace osdkit
