// Text and glyphs into cells, in every case. quick_drawing.cc takes the
// commonest before it comes here.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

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

// Returns the number of cells that are off the grid.
int BufferedDevice::DrawRun(Position first, absl::Span<const Glyph> glyphs,
                            Style style, Pen pen) {
  const auto size = static_cast<int>(glyphs.size());
  const int left = std::max(first.col, 0);
  const int count = std::min(first.col + size, grid_.ColsIn(first.row)) - left;
  if (count <= 0) return size;
  DrawCells({static_cast<unsigned>(first.row), static_cast<unsigned>(left),
             static_cast<unsigned>(count), Pack(style) & styles_},
            glyphs.data() + (left - first.col), pen);
  return size - count;
}

[[gnu::noinline]] DrawResult BufferedDevice::PrintAny(const Place& place,
                                                      std::string_view text,
                                                      Style style) {
  DrawResult result = BeginDraw(place, style);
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
    std::array<Glyph, 32> run;
    std::size_t size = 0;
    for (char32_t character = 0; character != '\n';) {
      character = text.empty() ? '\n' : TakeCharacter(text);
      if (character == '\n' || size == run.size()) {
        result.clipped +=
            DrawRun(at, {run.data(), size}, style, {.raw = false});
        at.col += static_cast<int>(std::exchange(size, 0));
      }
      if (character == '\n' || !TakesCell(character)) continue;
      const std::optional<Glyph> found = charset_->FindNearest(character);
      if (!found) ++result.missing;
      run[size++] = InText(found.value_or(charset_->placeholder()));
    }
  }
  return result;
}

[[gnu::noinline]] DrawResult BufferedDevice::PutAny(
    const Place& place, absl::Span<const Glyph> glyphs, Style style) {
  DrawResult result = BeginDraw(place, style);
  if (!result.ok()) return result;
  if (glyphs.size() > kLongestDraw) result.status = Cause::kInvalidArgument;
  if (!HasGlyphs(glyphs)) result.status = Cause::kNoSuchGlyph;
  if (!result.ok()) return result;
  result.clipped =
      DrawRun(place.Resolve(grid_, static_cast<int>(glyphs.size())), glyphs,
              style, pen_);
  return result;
}

DrawResult BufferedDevice::BeginDraw(const Place& place, Style style) const {
  const unsigned lacking = Pack(style) & ~styles_;
  Cause cause = Cause::kOk;
  if (health_.state == ChipState::kUninitialized) {
    cause = Cause::kNotInitialized;
  } else if (!grid_.Contains(place.Resolve(grid_))) {
    cause = Cause::kOffGrid;
  } else if (strictness_ == Strictness::kStrict && lacking != 0) {
    cause = Cause::kUnsupportedAttribute;
  }
  return {.status = cause, .dropped = Unpack(lacking).style};
}

}  // namespace osdkit::internal
