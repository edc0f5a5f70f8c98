// Reads pictures: PNG, BMP, GIF and PNM.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/sim/image.h"

namespace osdkit::fonts {

using sim::Color;
using sim::Image;

inline constexpr uint8_t kFullLevel = 255;

inline constexpr Color kBlack = {0, 0, 0};
inline constexpr Color kWhite = {kFullLevel, kFullLevel, kFullLevel};
// An Image has no alpha. This stands for transparent, as in Betaflight's logos.
inline constexpr Color kClear = {0, kFullLevel, 0};

struct Point {
  int x = 0;
  int y = 0;
};

inline Image FilledImage(int width, int height, Color color) {
  return {width, height,
          std::vector<Color>(static_cast<size_t>(width) * height, color)};
}

// The most that DecodeImage() takes. A side has room for 512 glyphs in a row.
inline constexpr int kMaxImageSide = 8192;
inline constexpr int kMaxImagePixels = 2048 * 2048;

// "PNG", "BMP", "GIF" or "PNM", if a file that starts with `head` is one.
std::optional<std::string_view> ImageFormatOf(std::string_view head);

// Any colour type and depth; of an animation, the first frame. Values stay as
// stored: gamma and colour profiles would move black and white, which stand for
// pixel codes here.
absl::StatusOr<Image> DecodeImage(std::string_view bytes);

}  // namespace osdkit::fonts
