#pragma once

#include <string>

#include "gmock/gmock-matchers.h"
#include "osdkit/mock/matchers.h"

namespace osdkit::mock {

inline constexpr Style kBlink = {.blink = true};

// Small enough to write its screens out.
inline constexpr Capabilities kSmallChip = {
    .name = "small",
    .pal_grid = {3, 10},
    .ntsc_grid = {2, 10},
    .glyphs = 256,
    .features = {Feature::kBlink, Feature::kReadBack, Feature::kVideoDetection,
                 Feature::kRowSize}};

// What GoogleTest prints after the device's name when `matcher` fails, or
// "matches".
inline std::string Failure(const TestDevice& osd,
                           const ScreenMatcher& matcher) {
  if (matcher.Matches(osd)) return "matches";
  testing::StringMatchResultListener listener;
  matcher.MatchAndExplain(osd, &listener);
  return listener.str();
}

}  // namespace osdkit::mock
