#include "osdkit/sim/picture.h"

#include <png.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "artwork.h"
#include "camera.h"
#include "osdkit/internal/output_file.h"

namespace osdkit::sim {
namespace {

constexpr int kScale = 2;
// The 7456 draws a pixel in four periods of its 27 MHz clock.
constexpr double kPixelNanos = 148;

constexpr int kGutter = 12;
constexpr int kCaptionHeight = kGlyphHeight * kScale + 2 * kGutter;
constexpr Color kFrameColor = {18, 20, 24};
constexpr Color kCaptionColor = {226, 230, 236};

// Leaves room above video white for the 120% level.
Color Grey(Percent level) {
  constexpr int kWhite = 250;
  const auto value = static_cast<std::uint8_t>(
      std::clamp(level.value * kWhite / 100, 0, int{UINT8_MAX}));
  return {value, value, value};
}

// The first half of a pixel keeps some of the one before, the more the slower
// the transition.
void DrawLine(const Overlay& overlay, int y, Picture& picture) {
  for (int x = 0; x < Overlay::kWidth; ++x) {
    const std::optional<Percent> level = overlay.At(x, y / kScale);
    const std::optional<Percent> before = overlay.At(x - 1, y / kScale);
    if (!level && !before) continue;
    Color& first = picture.At(x * kScale, y);
    const Nanos transition =
        level && before ? overlay.pixel_edge_time() : overlay.insertion_time();
    first = Mix(level ? Grey(*level) : first, before ? Grey(*before) : first,
                x > 0 ? transition.count() / kPixelNanos / 2 : 0);
    if (level) picture.At(x * kScale + 1, y) = Grey(*level);
  }
}

void DrawCaption(std::string_view caption, int centre, int width, int top,
                 Picture& picture) {
  constexpr int kAdvance = kGlyphWidth * kScale;
  caption = caption.substr(0, width / kAdvance);
  int left = centre - static_cast<int>(caption.size()) * kAdvance / 2;
  for (const char character : caption) {
    const GlyphBitmap glyph = ArtworkFor(static_cast<unsigned char>(character));
    for (int y = 0; y < kGlyphHeight * kScale; ++y) {
      for (int x = 0; x < kAdvance; ++x) {
        if (PixelAt(glyph, x / kScale, y / kScale) == Pixel::kWhite) {
          picture.At(left + x, top + y) = kCaptionColor;
        }
      }
    }
    left += kAdvance;
  }
}

}  // namespace

Picture Render(const Overlay& overlay) {
  Picture picture =
      CameraPicture(Overlay::kWidth * kScale, overlay.height() * kScale);
  for (int y = 0; y < picture.height; ++y) DrawLine(overlay, y, picture);
  return picture;
}

Picture Render(const ChipModel& chip, BlinkPhase phase) {
  return Render(chip.overlay(phase));
}

Picture SideBySide(absl::Span<const Panel> panels) {
  int width = kGutter;
  int tallest = 0;
  for (const Panel& panel : panels) {
    width += panel.picture.width + kGutter;
    tallest = std::max(tallest, panel.picture.height);
  }
  Picture sheet = {width, kGutter + tallest + kCaptionHeight};
  sheet.pixels.assign(static_cast<std::size_t>(width) * sheet.height,
                      kFrameColor);
  int left = kGutter;
  for (const auto& [picture, caption] : panels) {
    for (int y = 0; y < picture.height; ++y) {
      for (int x = 0; x < picture.width; ++x) {
        sheet.At(left + x, kGutter + y) = picture.At(x, y);
      }
    }
    DrawCaption(caption, left + picture.width / 2, picture.width,
                tallest + 2 * kGutter, sheet);
    left += picture.width + kGutter;
  }
  return sheet;
}

absl::Status WritePng(const Picture& picture, const std::string& path) {
  static_assert(sizeof(Color) == 3);
  if (picture.width <= 0 || picture.height <= 0 ||
      std::ssize(picture.pixels) !=
          std::int64_t{picture.width} * picture.height) {
    return absl::InvalidArgumentError(
        "the picture is empty, or its size does not match its pixels");
  }
  png_image image = {};
  image.version = PNG_IMAGE_VERSION;
  image.width = picture.width;
  image.height = picture.height;
  image.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0,
                                picture.pixels.data(), 0, nullptr) == 0) {
    return absl::InternalError(absl::StrCat("libpng: ", image.message));
  }
  bytes.resize(size);
  return osdkit::internal::WriteFile(path, bytes);
}

}  // namespace osdkit::sim
