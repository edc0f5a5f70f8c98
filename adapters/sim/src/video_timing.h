#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "osdkit/capabilities.h"
#include "osdkit/sim/model_options.h"
#include "osdkit/sim/screen.h"
#include "osdkit/sim/time.h"

namespace osdkit::sim {

inline constexpr Time kHsyncPulse{4'700};

// Where a video signal is at a given time. A field starts as VSYNC falls.
struct VideoTiming {
  // Away from the round times at which scripts and tests send their bytes.
  static constexpr Time kFirstField = std::chrono::microseconds(7'300);

  Time field;
  Time line;
  Time vsync_pulse;
  Time blanking;
  int overlay_height;

  constexpr Time IntoField(Time time) const {
    return (time + field - kFirstField) % field;
  }
  constexpr std::int64_t FieldNumber(Time time) const {
    return (time + field - kFirstField) / field;
  }
  constexpr Time NextField(Time time) const {
    return time - IntoField(time) + field;
  }
  constexpr bool InVsync(Time time) const {
    return IntoField(time) < vsync_pulse;
  }
  constexpr bool InHsync(Time time) const {
    return IntoField(time) % line < kHsyncPulse;
  }
  constexpr bool InBlanking(Time time) const {
    return IntoField(time) < blanking;
  }
};

inline constexpr VideoTiming kPalTiming = {
    .field = std::chrono::milliseconds(20),
    .line = std::chrono::microseconds(64),
    .vsync_pulse = std::chrono::microseconds(160),
    .blanking = std::chrono::microseconds(1'440),
    .overlay_height = Overlay::kPalHeight,
};

inline constexpr VideoTiming kNtscTiming = {
    .field = Time(16'683'333),
    .line = Time(63'556),
    .vsync_pulse = std::chrono::microseconds(190),
    .blanking = std::chrono::microseconds(1'080),
    .overlay_height = Overlay::kNtscHeight,
};

constexpr const VideoTiming& TimingOf(VideoStandard standard) {
  return standard == VideoStandard::kPal ? kPalTiming : kNtscTiming;
}

constexpr std::optional<VideoStandard> StandardOf(Video video) {
  if (video == Video::kNone) return std::nullopt;
  return video == Video::kPal ? VideoStandard::kPal : VideoStandard::kNtsc;
}

// Whether blinking cells show, where they do for `on` fields and not for `off`.
constexpr bool BlinkShows(BlinkPhase phase, std::int64_t field, int on,
                          int off) {
  if (phase != BlinkPhase::kCurrent) return phase == BlinkPhase::kShown;
  return field % (on + off) < on;
}

}  // namespace osdkit::sim
