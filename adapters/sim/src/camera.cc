#include "camera.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <map>
#include <utility>

namespace osdkit::sim {
namespace {

// Places in the scene run from 0 to 1, across and down.
constexpr double kShore = 0.64;
constexpr double kSunAcross = 0.63;
constexpr double kSunDown = 0.34;

constexpr Color kZenith = {24, 62, 122};
constexpr Color kMidSky = {96, 134, 182};
constexpr Color kHorizon = {250, 184, 132};
constexpr Color kSunlight = {255, 240, 205};
constexpr Color kCloud = {240, 190, 178};
constexpr Color kHaze = {198, 160, 158};
constexpr Color kWater = {12, 44, 72};

struct Ridge {
  double base;
  double height;
  double roughness;
  Color color;
  double haze;
};

// From the farthest to the nearest, which is a line of trees.
constexpr Ridge kRidges[] = {
    {0.58, 0.34, 3.1, {118, 116, 158}, 0.85},
    {0.62, 0.28, 3.7, {76, 88, 134}, 0.60},
    {0.66, 0.22, 4.3, {42, 64, 100}, 0.35},
    {0.66, 0.11, 6.0, {18, 44, 56}, 0.10},
};
using Skyline = std::array<double, std::size(kRidges)>;

double Ease(double t) {
  t = std::clamp(t, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

double Lattice(double x, double y) {
  auto hash = static_cast<std::uint32_t>(static_cast<int>(x)) * 374'761'393U +
              static_cast<std::uint32_t>(static_cast<int>(y)) * 668'265'263U;
  hash = (hash ^ (hash >> 13)) * 1'274'126'177U;
  return (hash ^ (hash >> 16)) / static_cast<double>(UINT32_MAX);
}

// Smooth noise from 0 to 1, with finer detail for each octave.
double Noise(double x, double y, int octaves) {
  const double left = std::floor(x);
  const double top = std::floor(y);
  const auto along = [&](double line) {
    return std::lerp(Lattice(left, line), Lattice(left + 1, line),
                     Ease(x - left));
  };
  const double coarse = std::lerp(along(top), along(top + 1), Ease(y - top));
  if (octaves == 1) return coarse;
  return std::lerp(coarse, Noise(2.1 * x + 7, 2.1 * y + 3, octaves - 1), 0.46);
}

Skyline SkylineAt(double across) {
  // The mountains part around the sun.
  const double valley = 0.55 + 1.2 * std::abs(across - kSunAcross);
  Skyline skyline = {};
  for (int i = 0; i < std::ssize(kRidges); ++i) {
    const Ridge& ridge = kRidges[i];
    const double shape = Noise(across * ridge.roughness, 11.0 * i + 5, 6);
    skyline[i] = ridge.base - ridge.height * shape * valley;
  }
  skyline.back() -= 0.012 * Noise(across * 170, 0, 1);
  return skyline;
}

Color Sky(double across, double down) {
  Color color = Mix(kZenith, kMidSky, down / 0.30);
  color = Mix(color, kHorizon, Ease((down - 0.16) / 0.36));
  const double cloud = Noise(across * 3.5 + down * 3, down * 17, 4);
  color = Mix(color, kCloud, Ease((cloud - 0.5) * 4) * (0.12 + 1.3 * down));
  const double sun = std::hypot((across - kSunAcross) * 1.28, down - kSunDown);
  color = Mix(color, kSunlight, 0.85 * std::exp(-sun * 9));
  return Mix(color, kSunlight, Ease((0.034 - sun) / 0.012));
}

Color AboveWater(double across, double down, const Skyline& skyline) {
  constexpr double kSoftEdge = 0.003;
  Color color = Sky(across, down);
  for (int i = 0; i < std::ssize(kRidges); ++i) {
    const double depth = down - skyline[i];
    if (depth <= 0) continue;
    const Ridge& ridge = kRidges[i];
    const double mist = Ease(1 - (ridge.base - down) / 0.22);
    const Color slope = Mix(ridge.color, kHaze, ridge.haze * mist);
    color = Mix(color, slope, depth / kSoftEdge);
  }
  return color;
}

Color Lake(double across, double down, const Skyline& skyline) {
  const double nearness = (down - kShore) / (1 - kShore);
  const double distance = 1 / (nearness + 0.25);
  const double ripple =
      Noise((across - 0.5) * distance * 7, distance * 42, 2) - 0.5;
  const double mirrored =
      2 * kShore - down + ripple * (0.008 + 0.09 * nearness);
  const Color reflection = AboveWater(across, mirrored, skyline);
  const Color water = Mix(reflection, kWater, 0.24 + 0.40 * nearness);
  const double off_path = (across - kSunAcross) / (0.02 + 0.07 * nearness);
  const double glitter =
      std::exp(-off_path * off_path) * Ease(ripple * 4 + 0.3);
  return Mix(water, kSunlight, 0.6 * glitter * Ease(nearness * 2 - 0.5));
}

Image PaintScene(int width, int height) {
  Image image = {width, height};
  image.pixels.resize(static_cast<std::size_t>(width) * height);
  for (int x = 0; x < width; ++x) {
    const double across = static_cast<double>(x) / width;
    const Skyline skyline = SkylineAt(across);
    for (int y = 0; y < height; ++y) {
      const double down = static_cast<double>(y) / height;
      image.At(x, y) = down < kShore ? AboveWater(across, down, skyline)
                                     : Lake(across, down, skyline);
    }
  }
  return image;
}

}  // namespace

Color Mix(Color from, Color to, double amount) {
  amount = std::clamp(amount, 0.0, 1.0);
  const auto channel = [amount](int a, int b) {
    return static_cast<std::uint8_t>(std::lround(a + (b - a) * amount));
  };
  return {channel(from.red, to.red), channel(from.green, to.green),
          channel(from.blue, to.blue)};
}

// A recording asks for the same one many times a second.
Image CameraPicture(int width, int height) {
  thread_local std::map<std::pair<int, int>, Image> painted;
  Image& image = painted[{width, height}];
  if (image.pixels.empty()) image = PaintScene(width, height);
  return image;
}

}  // namespace osdkit::sim
