#pragma once

#include "osdkit/widgets.h"

namespace osdkit::internal {

inline constexpr int kTurn = 360;
inline constexpr int kHalfTurn = kTurn / 2;

// From 0 to 359.
constexpr int Bearing(Degrees angle) {
  return (angle.value % kTurn + kTurn) % kTurn;
}

// From -179 to 180.
constexpr int Deflection(Degrees angle) {
  return Bearing(angle) > kHalfTurn ? Bearing(angle) - kTurn : Bearing(angle);
}

inline constexpr int kSineOfRightAngle = 1024;

// By Bhaskara's formula, which is within 0.002.
constexpr int Sine(Degrees angle) {
  const int within_half = Bearing(angle) % kHalfTurn;
  const int product = within_half * (kHalfTurn - within_half);
  const int size = kSineOfRightAngle * 4 * product / (40'500 - product);
  return Bearing(angle) < kHalfTurn ? size : -size;
}

constexpr int Cosine(Degrees angle) {
  return Sine({Bearing(angle) + kTurn / 4});
}

}  // namespace osdkit::internal
