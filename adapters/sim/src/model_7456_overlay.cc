// The picture that the 7456 model makes of its registers and memories.

#include <algorithm>
#include <iterator>

#include "model_7456.h"
#include "video_timing.h"

namespace osdkit::sim {
namespace {

namespace ds = ds7456;

// Where the first cell lies when HOS and VOS are at their defaults.
constexpr int kLeftMargin = 12;
constexpr int kTopMargin = 6;
constexpr int kHosCentre = 32;
constexpr int kVosCentre = 16;
// Stands for the error that automatic black level control removes. The
// datasheet gives no size.
constexpr int kUnalignedBlack = 4;

struct Palette {
  Percent black;
  Percent white;
  Percent grey;
};

Percent GreyLevel(const ds::RegisterFile& registers) {
  return {7 * ds::Bits(registers.Get(ds::kVm1), 6, 4)};
}

Palette RowPalette(const ds::RegisterFile& registers, int row) {
  constexpr int kWhite[] = {120, 100, 90, 80};
  const std::uint8_t rb =
      registers.Get(static_cast<std::uint8_t>(ds::kRb0 + row));
  const int lift =
      registers.Has(ds::kOsdbl, ds::kOsdblManual) ? kUnalignedBlack : 0;
  return {.black = {10 * ds::Bits(rb, 3, 2) + lift},
          .white = {kWhite[ds::Bits(rb, 1, 0)] + lift},
          .grey = GreyLevel(registers)};
}

bool BlinkingCellsShow(std::uint8_t vm1, BlinkPhase phase, std::int64_t field) {
  constexpr int kOn[] = {1, 1, 1, 3};
  constexpr int kOff[] = {1, 2, 3, 1};
  const int blinking_time = 2 * (ds::Bits(vm1, 3, 2) + 1);
  const int duty = ds::Bits(vm1, 1, 0);
  return BlinkShows(phase, field, kOn[duty] * blinking_time,
                    kOff[duty] * blinking_time);
}

void SetSharpness(std::uint8_t osdm, Overlay& overlay) {
  constexpr int kRiseAndFall[] = {20, 30, 35, 60, 80, 110};
  constexpr int kSwitching[] = {30, 35, 50, 75, 100, 120};
  constexpr int kLast = std::size(kSwitching) - 1;
  overlay.SetEdges(Nanos(kRiseAndFall[std::min(ds::Bits(osdm, 5, 3), kLast)]),
                   Nanos(kSwitching[std::min(ds::Bits(osdm, 2, 0), kLast)]));
}

void DrawGlyph(const GlyphBitmap& bitmap, Style style, const Palette& palette,
               int left, int top, Overlay& overlay) {
  for (int y = 0; y < kGlyphHeight; ++y) {
    for (int x = 0; x < kGlyphWidth; ++x) {
      const Pixel pixel = PixelAt(bitmap, x, y);
      if (pixel != Pixel::kTransparent) {
        const bool white = (pixel == Pixel::kWhite) != style.invert;
        overlay.Set(left + x, top + y, white ? palette.white : palette.black);
      } else if (style.grey_background) {
        overlay.Set(left + x, top + y, palette.grey);
      }
    }
  }
}

}  // namespace

Overlay Model7456::overlay(BlinkPhase phase) const {
  const std::optional<VideoStandard> standard = timing();
  const VideoTiming& field = TimingOf(standard.value_or(output_standard()));
  if (!powered() || !standard || registers_.Has(ds::kVm0, ds::kVm0BufferOff)) {
    return Overlay(field.overlay_height, Percent{0});
  }
  Overlay overlay(
      field.overlay_height,
      internal_sync() ? std::optional(GreyLevel(registers_)) : std::nullopt);
  SetSharpness(registers_.Get(ds::kOsdm), overlay);
  if (!display_on() || now() < shown_from_) return overlay;

  const bool blink_shows = !quirks().blink_shows_nothing &&
                           BlinkingCellsShow(registers_.Get(ds::kVm1), phase,
                                             field.FieldNumber(now()));
  const int left = kLeftMargin + registers_.Get(ds::kHos) - kHosCentre;
  const int top = kTopMargin + registers_.Get(ds::kVos) - kVosCentre;
  const Grid grid = visible_grid();
  for (int row = 0; row < grid.rows; ++row) {
    const Palette palette = RowPalette(registers_, row);
    for (int col = 0; col < grid.cols; ++col) {
      auto [glyph, style] = cell({row, col});
      if (style.blink && !blink_shows) continue;
      style.grey_background |= registers_.Has(ds::kVm1, ds::kVm1GreyBackground);
      DrawGlyph(glyphs()[CodeOf(glyph)], style, palette,
                left + col * kGlyphWidth, top + row * kGlyphHeight, overlay);
    }
  }
  return overlay;
}

}  // namespace osdkit::sim
