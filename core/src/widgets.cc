#include "osdkit/widgets.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "absl/types/span.h"
#include "widget_call.h"

namespace osdkit {
namespace {

using internal::IsWidgetSize;

constexpr int kEighthsPerCell = 8;
constexpr int kMaxBytesPerCell = 3;

// A character, and its UTF-8.
struct BarCell {
  char32_t character;
  std::string_view text;
};
// Indexed by the eighths filled, less one.
constexpr BarCell kPartial[] = {{U'▏', "▏"}, {U'▎', "▎"}, {U'▍', "▍"},
                                {U'▌', "▌"}, {U'▋', "▋"}, {U'▊', "▊"},
                                {U'▉', "▉"}};
// The best first.
constexpr BarCell kFull[] = {{U'█', "█"}, {'#', "#"}, {'=', "="}, {'>', ">"}};
constexpr BarCell kEmpty[] = {{U'─', "─"}, {'-', "-"}, {'.', "."}, {' ', " "}};

// The first of `choices` that the charset has, or else the last.
std::string_view FirstIn(const Charset& charset,
                         absl::Span<const BarCell> choices) {
  while (choices.size() > 1 &&
         !internal::FindFiller(charset, choices.front().character)) {
    choices.remove_prefix(1);
  }
  return choices.front().text;
}

int EighthsFilled(const Bar& bar) {
  const std::int64_t range = std::int64_t{bar.max} - bar.min;
  const std::int64_t filled =
      std::int64_t{std::clamp(bar.value, bar.min, bar.max)} - bar.min;
  return static_cast<int>((filled * bar.width * kEighthsPerCell + range / 2) /
                          range);
}

// The character nearest to a cell of which `eighths` are filled.
std::string_view Nearest(const Charset& charset, int eighths) {
  for (int error = 0;; ++error) {
    for (const int shown : {eighths + error, eighths - error}) {
      if (shown >= kEighthsPerCell) return FirstIn(charset, kFull);
      if (shown <= 0) return FirstIn(charset, kEmpty);
      const BarCell& partial = kPartial[shown - 1];
      if (charset.Find(partial.character)) return partial.text;
    }
  }
}

}  // namespace

DrawResult DrawPicture(OsdDevice& osd, const Place& place,
                       const Picture& picture, Style style) {
  const internal::WidgetCall call = {"DrawPicture", osd, place, style};
  if (!IsWidgetSize(picture.rows) || !IsWidgetSize(picture.cols)) {
    return call.Refuse(Cause::kOutOfRange);
  }
  const Glyph last = picture.first + (picture.rows * picture.cols - 1);
  if (!osd.capabilities().HasGlyph(last))
    return call.Refuse(Cause::kNoSuchGlyph);
  return call.DrawBlock(picture.rows, picture.cols,
                        [&](int line, absl::Span<Glyph> tiles) {
                          int index = line * picture.cols;
                          for (Glyph& tile : tiles)
                            tile = picture.first + index++;
                        });
}

DrawResult DrawBar(OsdDevice& osd, const Place& place, const Bar& bar,
                   Style style) {
  if (!IsWidgetSize(bar.width) || bar.min >= bar.max) {
    return internal::WidgetCall{"DrawBar", osd, place, style}.Refuse(
        Cause::kOutOfRange);
  }
  const int filled = EighthsFilled(bar);
  const Charset& charset = osd.charset();
  std::array<char, kMaxWidgetCells * kMaxBytesPerCell> text;
  char* end = text.data();
  const auto append = [&](int cells, int eighths) {
    if (cells == 0) return;
    const std::string_view cell = Nearest(charset, eighths);
    for (; cells != 0; --cells) {
      for (const char byte : cell) *end++ = byte;
    }
  };
  const int full = filled / kEighthsPerCell;
  const int partial = filled % kEighthsPerCell != 0 ? 1 : 0;
  append(full, kEighthsPerCell);
  append(partial, filled % kEighthsPerCell);
  append(bar.width - full - partial, 0);
  return osd.Print(place, {text.data(), end}, style);
}

}  // namespace osdkit
