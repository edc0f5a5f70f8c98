#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "angles.h"
#include "osdkit/font.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/internal/widget_access.h"
#include "osdkit/widgets.h"
#include "widget_call.h"

namespace osdkit {
namespace {

// The line of a horizon, in pixels right and down from its block's corner:
// x sin(roll) + y cos(roll) = distance. From there a division rounds alike on
// both sides of the middle.
class HorizonLine {
 public:
  HorizonLine(const Horizon& horizon, const Charset& charset, Glyph blank)
      : charset_(charset),
        blank_(blank),
        has_strokes_(internal::icon::kStrokes.IsIn(charset)),
        sine_(internal::Sine(horizon.roll)),
        cosine_(internal::Cosine(horizon.roll)) {
    constexpr int kPixelsPerDegree = 2;
    const int half_width = horizon.cols * kGlyphWidth / 2;
    const int half_height = horizon.rows * kGlyphHeight / 2;
    // So far out, it still crosses the middle of a side.
    const int farthest =
        std::max(std::abs(sine_) * (half_width - kGlyphWidth / 2),
                 std::abs(cosine_) * (half_height - 1));
    const int from_middle =
        std::clamp(internal::Deflection(horizon.pitch) * kPixelsPerDegree *
                       internal::kSineOfRightAngle,
                   -farthest, farthest);
    distance_ = from_middle + half_width * sine_ + half_height * cosine_;
  }

  // The line has a cell in each column or, where it is steep, in each row.
  Glyph GlyphAt(Position cell) const {
    const int left = cell.col * kGlyphWidth;
    const int top = cell.row * kGlyphHeight;
    if (std::abs(sine_) * kGlyphWidth > std::abs(cosine_) * kGlyphHeight) {
      const int x =
          (distance_ - (top + kGlyphHeight / 2) * cosine_) / sine_ - left;
      return x >= 0 && x < kGlyphWidth ? Either('|', ':') : blank_;
    }
    const int y =
        (distance_ - (left + kGlyphWidth / 2) * sine_) / cosine_ - top;
    return y >= 0 && y < kGlyphHeight ? StrokeAt(y) : blank_;
  }

  // A cell of a double row stands for two.
  Glyph DoubleGlyphAt(Position cell) const {
    const Glyph left = GlyphAt({cell.row, 2 * cell.col});
    return left != blank_ ? left : GlyphAt({cell.row, 2 * cell.col + 1});
  }

 private:
  Glyph StrokeAt(int y) const {
    constexpr auto kStrokes = internal::icon::kStrokes;
    if (has_strokes_)
      return Either(kStrokes[y * kStrokes.count / kGlyphHeight], '-');
    return y < kGlyphHeight * 2 / 3 ? Either('-', '.') : Either('.', '-');
  }

  Glyph Either(char32_t best, char32_t next) const {
    if (const auto glyph = internal::FindFiller(charset_, best)) return *glyph;
    return charset_.Find(next).value_or(charset_.placeholder());
  }

  const Charset& charset_;
  Glyph blank_;
  bool has_strokes_;
  int sine_;
  int cosine_;
  int distance_;
};

// Where the row has room for it, and the charset its characters.
void AddCrosshair(const OsdDevice& osd, absl::Span<Glyph> row) {
  constexpr int kCells = internal::icon::kCrosshair.count;
  if (std::ssize(row) <= kCells) return;
  Glyph* cell = &row[(row.size() - kCells) / 2];
  for (std::string_view text = SymbolText(osd, Symbol::kCrosshair);
       !text.empty(); ++cell) {
    *cell = osd.charset().Find(internal::TakeCharacter(text)).value_or(*cell);
  }
}

}  // namespace

DrawResult DrawHorizon(OsdDevice& osd, const Place& place,
                       const Horizon& horizon, Style style) {
  const internal::WidgetCall call = {"DrawHorizon", osd, place, style};
  if (!internal::IsWidgetSize(horizon.rows) ||
      !internal::IsWidgetSize(horizon.cols)) {
    return call.Refuse(Cause::kOutOfRange);
  }
  const HorizonLine line(horizon, osd.charset(),
                         internal::WidgetAccess::BlankOf(osd));
  const auto fill = [&](int row, absl::Span<Glyph> cells) {
    const bool is_double = std::ssize(cells) < horizon.cols;
    for (int col = 0; col < std::ssize(cells); ++col) {
      cells[col] =
          is_double ? line.DoubleGlyphAt({row, col}) : line.GlyphAt({row, col});
    }
    if (row == horizon.rows / 2) AddCrosshair(osd, cells);
  };
  return call.DrawCharacters(horizon.rows, horizon.cols, fill,
                             internal::WidgetCall::InDoubleRows::kSameWidth);
}

}  // namespace osdkit
