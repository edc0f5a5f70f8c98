// The picture that the MS6469 model makes of its settings and cells.

#include "model_ms6469.h"
#include "video_timing.h"

namespace osdkit::sim {
namespace {

// BS1 and BS0.
enum class Backdrop : std::uint8_t {
  kNone,
  kBlackFraming,
  kBlackOnWhite,
  kBlackFilling,
};

// From the rise of each sync pulse to the field's first pixel, in dots of the
// typical 7 MHz oscillator and in lines.
constexpr int kDotsBeforeField = 30;
constexpr int kPalLinesBeforeField = 14;
constexpr int kNtscLinesBeforeField = 11;

constexpr Percent kBlack = {0};

// The ROM holds white dots only; the artwork's outline serves as the framing.
void DrawGlyph(const GlyphBitmap& bitmap, Backdrop backdrop, Percent white,
               int size, int left, int top, Overlay& overlay) {
  for (int y = 0; y < kGlyphHeight * size; ++y) {
    for (int x = 0; x < kGlyphWidth * size; ++x) {
      const Pixel pixel = PixelAt(bitmap, x / size, y / size);
      if (pixel == Pixel::kWhite) {
        overlay.Set(left + x, top + y, white);
      } else if (backdrop == Backdrop::kBlackOnWhite ||
                 (backdrop == Backdrop::kBlackFraming &&
                  pixel == Pixel::kBlack)) {
        overlay.Set(left + x, top + y, kBlack);
      }
    }
  }
}

}  // namespace

Overlay ModelMs6469::overlay(BlinkPhase phase) const {
  const std::optional<VideoStandard> standard = timing();
  if (!powered() || !standard) return Overlay(Overlay::kPalHeight, kBlack);
  const VideoTiming& field = TimingOf(*standard);
  if (!display_on()) return Overlay(field.overlay_height);

  const auto backdrop = static_cast<Backdrop>(fields_.bs);
  Overlay overlay(field.overlay_height, backdrop == Backdrop::kBlackFilling
                                            ? std::optional(kBlack)
                                            : std::nullopt);
  // The datasheet's 32, 16 and 8 Hz are implausible. NEC gives about 2, 1 and
  // 0.5 Hz for the uPD6464A, which is 32, 64 and 128 fields.
  const int half_period = 8 << fields_.bl;
  const bool blink_shows =
      fields_.bl == 0 ||
      BlinkShows(phase, field.FieldNumber(now()), half_period, half_period);
  const Percent white = {(fields_.vc >> 1) != 0 ? 90 : 75};

  // Section 4.4.
  const int left = 12 * fields_.h + 16 - kDotsBeforeField;
  int top = 9 * fields_.v - (*standard == VideoStandard::kPal
                                 ? kPalLinesBeforeField
                                 : kNtscLinesBeforeField);
  const Grid grid = visible_grid();
  for (int row = 0; row < grid.rows; ++row) {
    const int size = SizeOf(row);
    for (int col = 0; col < grid.ColsIn(row); ++col) {
      const auto [glyph, style] = cell({row, col});
      if (glyph == kNoCharacter) continue;
      const bool hidden = style.blink && !blink_shows;
      DrawGlyph(hidden ? kTransparentGlyph : rom_[CodeOf(glyph)], backdrop,
                white, size, left + col * kGlyphWidth * size, top, overlay);
    }
    top += kGlyphHeight * size;
  }
  return overlay;
}

}  // namespace osdkit::sim
