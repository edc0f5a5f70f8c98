#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/internal/widget_access.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"
#include "widget_call.h"

namespace osdkit {
namespace {

using internal::InDoubleRow;

constexpr int kLargeScale = 2;
constexpr int kMostLarge = kMaxWidgetCells / kLargeScale;

// Text as the characters that a charset shows for it.
class LargeLine {
 public:
  // False for what Print() must deal with: several lines, or one that is empty,
  // long or malformed, or has a character that the charset lacks.
  bool Read(std::string_view text, const Charset& charset) {
    while (!text.empty()) {
      char32_t character = internal::TakeCharacter(text);
      if (character == '\n' && text.empty()) break;
      if (character == '\n' || character == internal::kInvalidCharacter)
        return false;
      if (!internal::TakesCell(character)) continue;
      if (character == '+' && !charset.Find('+')) character = ' ';
      const std::optional<Glyph> glyph = charset.FindNearest(character);
      if (!glyph || size_ == kMostLarge) return false;
      if (character > '~')
        character = charset.CharacterOf(*glyph).value_or(character);
      if (character >= 'a' && character <= 'z' &&
          charset.Find(character - 'a' + 'A')) {
        character -= 'a' - 'A';
      }
      characters_[size_++] = character;
    }
    return size_ != 0;
  }

  int size() const { return size_; }

  bool HasQuartersIn(const Charset& charset) const {
    const auto has = [&](char32_t character) {
      const internal::icon::Series quarters =
          internal::icon::QuartersOf(character);
      return internal::icon::kLarge.Contains(quarters.first) &&
             quarters.IsIn(charset);
    };
    // Spaces alone are large where a number would be, so that they erase it.
    return std::all_of(characters_.begin(), characters_.begin() + size_,
                       [&](char32_t character) {
                         return has(character == ' ' ? '0' : character);
                       });
  }

  DrawResult DrawQuarters(const internal::WidgetCall& call) const {
    const Charset& charset = call.osd.charset();
    const Glyph space = internal::WidgetAccess::BlankOf(call.osd);
    return call.DrawCharacters(
        kLargeScale, kLargeScale * size_,
        [&](int line, absl::Span<Glyph> cells) {
          for (int col = 0; col < kLargeScale * size_; ++col) {
            const auto quarters =
                internal::icon::QuartersOf(characters_[col / kLargeScale]);
            cells[col] =
                charset.Find(quarters[line * kLargeScale + col % kLargeScale])
                    .value_or(space);
          }
        });
  }

  DrawResult Print(OsdDevice& osd, const Place& place, Style style) const {
    BasicText<kMostLarge * internal::Utf8Of::kMostBytes> text;
    for (int i = 0; i < size_; ++i) text.Append(characters_[i]);
    return osd.Print(place, text, style);
  }

 private:
  std::array<char32_t, kMostLarge> characters_;
  int size_ = 0;
};

}  // namespace

DrawResult DrawLarge(OsdDevice& osd, const Place& place, std::string_view text,
                     Style style) {
  const Grid grid = osd.grid();
  const int row = place.Resolve(grid).row;
  const bool is_double = internal::IsDoubleRow(grid, row);
  const Place in_row = is_double ? InDoubleRow(place, row) : place;
  LargeLine line;
  if (!line.Read(text, osd.charset())) return osd.Print(in_row, text, style);

  const internal::WidgetCall call = {"DrawLarge", osd, place, style};
  if (line.HasQuartersIn(osd.charset())) return line.DrawQuarters(call);
  const DrawResult result = line.Print(osd, in_row, style);
  internal::DoubleRows* const rows = internal::WidgetAccess::DoubleRowsOf(osd);
  if (rows != nullptr && rows->takes_marks() && !is_double && result.ok() &&
      result.clipped == 0) {
    rows->MarkLarge(place.Resolve(grid, line.size()), line.size(),
                    place.alignment());
  }
  return result;
}

}  // namespace osdkit
