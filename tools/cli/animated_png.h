#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "absl/status/status.h"
#include "osdkit/sim/image.h"

namespace osdkit::cli {

// An APNG file that loops. A viewer without animation shows its first frame.
class AnimatedPng {
 public:
  explicit AnimatedPng(std::chrono::milliseconds frame_time)
      : frame_time_(frame_time) {}

  // All frames have one size.
  absl::Status Add(sim::Image frame);
  // There must be a frame.
  std::string Bytes() const;

 private:
  std::chrono::milliseconds frame_time_;
  sim::Image last_;
  std::string chunks_;
  std::uint32_t frames_ = 0;
  std::uint32_t sequence_ = 0;
};

}  // namespace osdkit::cli
