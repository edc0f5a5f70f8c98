#include "osdkit/raw_screen.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/internal/widget_access.h"

namespace osdkit {
namespace {

// A row of any of the chips.
constexpr std::size_t kPieceCodes = 32;
// As far as a Place reaches.
constexpr std::size_t kMostCodes = 30'000;

Glyph GlyphOf(char code) { return Glyph{static_cast<unsigned char>(code)}; }

DrawResult PutPiece(OsdDevice& osd, const Place& place, std::string_view codes,
                    Style style) {
  std::array<Glyph, kPieceCodes> glyphs;
  std::transform(codes.begin(), codes.end(), glyphs.begin(), GlyphOf);
  return osd.Put(place, {glyphs.data(), codes.size()}, style);
}

[[gnu::noinline]] DrawResult PutInPieces(OsdDevice& osd, const Place& place,
                                         std::string_view codes, Style style) {
  // An empty run meets the device's checks of the place and the style.
  DrawResult result = PutPiece(osd, place, {}, style);
  if (!result.ok()) return result;
  if (codes.size() > kMostCodes) result.status = Cause::kInvalidArgument;
  for (const char code : codes) {
    if (!osd.capabilities().HasGlyph(GlyphOf(code))) {
      result.status = Cause::kNoSuchGlyph;
    }
  }
  if (!result.ok()) return result;

  const Grid grid = osd.grid();
  const auto size = static_cast<int>(codes.size());
  const Position first = place.Resolve(grid, size);
  const int end = std::min(first.col + size, grid.ColsIn(first.row));
  result.clipped = size;
  for (int col = std::max(first.col, 0); col < end;) {
    const int count = std::min<int>(end - col, kPieceCodes);
    PutPiece(osd, {first.row, col},
             {&codes[col - first.col], static_cast<std::size_t>(count)}, style);
    result.clipped -= count;
    col += count;
  }
  return result;
}

}  // namespace

DrawResult PutCodes(OsdDevice& osd, const Place& place, std::string_view codes,
                    Style style) {
  return codes.size() <= kPieceCodes ? PutPiece(osd, place, codes, style)
                                     : PutInPieces(osd, place, codes, style);
}

Status ReadDrawnCell(OsdDevice& osd, Position position, Cell& cell) {
  const internal::BufferedDevice* const buffer =
      internal::WidgetAccess::BufferOf(osd);
  if (buffer == nullptr) return Cause::kUnsupported;
  if (!buffer->grid().Contains(position)) return Cause::kOffGrid;
  cell = buffer->DrawnAt(position);
  return {};
}

}  // namespace osdkit
