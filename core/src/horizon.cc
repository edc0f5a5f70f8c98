#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "angles.h"
#include "osdkit/font.h"
#include "osdkit/internal/icons.h"
#include "osdkit/internal/utf8.h"
#include "osdkit/widgets.h"
#include "widget_call.h"

namespace osdkit {
namespace {

// The line of a horizon, in pixels right and down from the middle of its block:
// x sin(roll) + y cos(roll) = distance.
class HorizonLine {
 public:
  HorizonLine(const Horizon& horizon, const Charset& charset)
      : charset_(charset),
        has_strokes_(internal::icon::kStrokes.IsIn(charset)),
        sine_(internal::Sine(horizon.roll)),
        cosine_(internal::Cosine(horizon.roll)),
        half_width_(horizon.cols * kGlyphWidth / 2),
        half_height_(horizon.rows * kGlyphHeight / 2) {
    constexpr int kPixelsPerDegree = 2;
    // So far out, it still crosses the middle of a side.
    const int farthest =
        std::max(std::abs(sine_) * (half_width_ - kGlyphWidth / 2),
                 std::abs(cosine_) * (half_height_ - 1));
    distance_ = std::clamp(internal::Deflection(horizon.pitch) *
                               kPixelsPerDegree * internal::kSineOfRightAngle,
                           -farthest, farthest);
  }

  // The line has a cell in each column or, where it is steep, in each row.
  Glyph GlyphAt(Position cell) const {
    const int left = cell.col * kGlyphWidth;
    const int top = cell.row * kGlyphHeight;
    // From the block's corner, so that a division rounds alike on both sides.
    const int distance =
        distance_ + half_width_ * sine_ + half_height_ * cosine_;
    if (std::abs(sine_) * kGlyphWidth > std::abs(cosine_) * kGlyphHeight) {
      const int x =
          (distance - (top + kGlyphHeight / 2) * cosine_) / sine_ - left;
      return x >= 0 && x < kGlyphWidth ? Either('|', ':') : charset_.blank();
    }
    const int y = (distance - (left + kGlyphWidth / 2) * sine_) / cosine_ - top;
    return y >= 0 && y < kGlyphHeight ? StrokeAt(y) : charset_.blank();
  }

 private:
  Glyph StrokeAt(int y) const {
    constexpr auto kStrokes = internal::icon::kStrokes;
    if (has_strokes_)
      return Either(kStrokes[y * kStrokes.count / kGlyphHeight], '-');
    return y < kGlyphHeight * 2 / 3 ? Either('-', '.') : Either('.', '-');
  }

  Glyph Either(char32_t best, char32_t next) const {
    return charset_.Find(best).value_or(
        charset_.Find(next).value_or(charset_.placeholder()));
  }

  const Charset& charset_;
  bool has_strokes_;
  int sine_;
  int cosine_;
  int half_width_;
  int half_height_;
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
  const HorizonLine line(horizon, osd.charset());
  const auto fill = [&](int row, absl::Span<Glyph> cells) {
    // A cell of a double row stands for two.
    const int span = std::ssize(cells) < horizon.cols ? 2 : 1;
    const Glyph blank = osd.charset().blank();
    for (int col = 0; col < std::ssize(cells); ++col) {
      cells[col] = line.GlyphAt({row, col * span});
      if (cells[col] == blank)
        cells[col] = line.GlyphAt({row, col * span + span - 1});
    }
    if (row == horizon.rows / 2) AddCrosshair(osd, cells);
  };
  return call.DrawBlock(horizon.rows, horizon.cols, fill,
                        internal::WidgetCall::InDoubleRows::kSameWidth);
}

}  // namespace osdkit
