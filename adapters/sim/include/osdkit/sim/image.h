#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/screen.h"

namespace osdkit::sim {

// An sRGB colour.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  friend constexpr bool operator==(Color, Color) = default;
};

// An image, by rows from the top left.
struct Image {
  int width = 0;
  int height = 0;
  std::vector<Color> pixels = {};

  // Both throw std::out_of_range past the last pixel.
  Color& At(int x, int y) { return pixels.at(y * width + x); }
  Color At(int x, int y) const { return pixels.at(y * width + x); }

  friend bool operator==(const Image&, const Image&) = default;
};

// What a monitor shows: the overlay on a stand-in camera picture, with two
// pixels each way for each of its own.
Image Render(const Overlay& overlay);
Image Render(const ChipModel& chip, BlinkPhase phase = BlinkPhase::kShown);

// An image with a line of ASCII under it.
struct Panel {
  Image image = {};
  std::string caption = {};
};

// The panels from left to right.
Image SideBySide(absl::Span<const Panel> panels);

// Creates or replaces the file. After a failure an existing one is untouched.
absl::Status WritePng(const Image& image, const std::string& path);

}  // namespace osdkit::sim

namespace osdkit::internal {

// The bytes that WritePng() writes.
absl::StatusOr<std::string> EncodePng(const sim::Image& image);

}  // namespace osdkit::internal
