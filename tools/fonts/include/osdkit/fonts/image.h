#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace osdkit::fonts {

inline constexpr uint8_t kFullLevel = 255;

struct Color {
  uint8_t red = 0;
  uint8_t green = 0;
  uint8_t blue = 0;
  uint8_t alpha = kFullLevel;

  friend constexpr bool operator==(Color, Color) = default;
};

inline constexpr Color kBlack = {0, 0, 0};
inline constexpr Color kWhite = {kFullLevel, kFullLevel, kFullLevel};

struct Point {
  int x = 0;
  int y = 0;
};

class Image {
 public:
  Image(int width, int height, Color fill = {})
      : width_(width),
        height_(height),
        pixels_(static_cast<size_t>(width) * height, fill) {}

  int width() const { return width_; }
  int height() const { return height_; }
  Color& at(int x, int y) { return pixels_[y * width_ + x]; }
  const Color& at(int x, int y) const { return pixels_[y * width_ + x]; }

 private:
  int width_;
  int height_;
  std::vector<Color> pixels_;
};

// The most pixels, across or down, that DecodePng() takes.
inline constexpr int kMaxImageSide = 2048;

bool IsPng(std::string_view bytes);

// Any colour type and depth. Values stay as stored: gamma and colour profiles
// would move black and white, which stand for pixel codes here.
absl::StatusOr<Image> DecodePng(std::string_view bytes);

absl::StatusOr<std::string> EncodePng(const Image& image);

}  // namespace osdkit::fonts
