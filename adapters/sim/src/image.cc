#include "osdkit/sim/image.h"

#include <png.h>

#include <algorithm>
#include <optional>
#include <string_view>

#include "absl/strings/str_cat.h"
#include "artwork.h"
#include "camera.h"
#include "osdkit/internal/host_status.h"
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
void DrawLine(const Overlay& overlay, int y, Image& image) {
  for (int x = 0; x < Overlay::kWidth; ++x) {
    const std::optional<Percent> level = overlay.At(x, y / kScale);
    const std::optional<Percent> before = overlay.At(x - 1, y / kScale);
    if (!level && !before) continue;
    Color& first = image.At(x * kScale, y);
    const Nanos transition =
        level && before ? overlay.pixel_edge_time() : overlay.insertion_time();
    first = Mix(
        level ? Grey(*level) : first, before ? Grey(*before) : first,
        x > 0 ? static_cast<double>(transition.count()) / kPixelNanos / 2 : 0);
    if (level) image.At(x * kScale + 1, y) = Grey(*level);
  }
}

void DrawCaption(std::string_view caption, int centre, int width, int top,
                 Image& image) {
  constexpr int kAdvance = kGlyphWidth * kScale;
  caption = caption.substr(0, width / kAdvance);
  int left = centre - static_cast<int>(caption.size()) * kAdvance / 2;
  for (const char character : caption) {
    const GlyphBitmap glyph = ArtworkFor(static_cast<unsigned char>(character));
    for (int y = 0; y < kGlyphHeight * kScale; ++y) {
      for (int x = 0; x < kAdvance; ++x) {
        if (PixelAt(glyph, x / kScale, y / kScale) == Pixel::kWhite) {
          image.At(left + x, top + y) = kCaptionColor;
        }
      }
    }
    left += kAdvance;
  }
}

}  // namespace

Image Render(const Overlay& overlay) {
  Image image =
      CameraPicture(Overlay::kWidth * kScale, overlay.height() * kScale);
  for (int y = 0; y < image.height; ++y) DrawLine(overlay, y, image);
  return image;
}

Image Render(const ChipModel& chip, BlinkPhase phase) {
  return Render(chip.overlay(phase));
}

Image SideBySide(absl::Span<const Panel> panels) {
  int width = kGutter;
  int tallest = 0;
  for (const Panel& panel : panels) {
    width += panel.image.width + kGutter;
    tallest = std::max(tallest, panel.image.height);
  }
  Image sheet = {width, kGutter + tallest + kCaptionHeight};
  sheet.pixels.assign(static_cast<std::size_t>(width) * sheet.height,
                      kFrameColor);
  int left = kGutter;
  for (const auto& [image, caption] : panels) {
    for (int y = 0; y < image.height; ++y) {
      for (int x = 0; x < image.width; ++x) {
        sheet.At(left + x, kGutter + y) = image.At(x, y);
      }
    }
    DrawCaption(caption, left + image.width / 2, image.width,
                tallest + 2 * kGutter, sheet);
    left += image.width + kGutter;
  }
  return sheet;
}

absl::Status WritePng(const Image& image, const std::string& path) {
  OSDKIT_ASSIGN_OR_RETURN(const std::string bytes,
                          osdkit::internal::EncodePng(image));
  return osdkit::internal::WriteFile(path, bytes);
}

}  // namespace osdkit::sim

namespace osdkit::internal {

absl::StatusOr<std::string> EncodePng(const sim::Image& image) {
  static_assert(sizeof(sim::Color) == 3);
  if (image.width <= 0 || image.height <= 0 ||
      std::ssize(image.pixels) != std::int64_t{image.width} * image.height) {
    return absl::InvalidArgumentError(
        "the image is empty, or its size does not match its pixels");
  }
  png_image png = {};
  png.version = PNG_IMAGE_VERSION;
  png.width = image.width;
  png.height = image.height;
  png.format = PNG_FORMAT_RGB;
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0,
                                image.pixels.data(), 0, nullptr) == 0) {
    return absl::InternalError(absl::StrCat("libpng: ", png.message));
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace osdkit::internal
