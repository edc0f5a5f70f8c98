#pragma once

#include <cstdint>

#include "osdkit/captures/timeline.h"

namespace osdkit::captures {

// Tells SPI modes 1 and 2, where MOSI changes after the rising clock edge, from
// modes 0 and 3, where it changes after the falling one.
class ModeWatch {
 public:
  // Where in the clock's period a change of MOSI was sampled.
  enum class Phase : std::uint8_t {
    kWithRise,
    kEarlyInHigh,
    kLateInHigh,
    kWithFall,
    kInLow,
  };

  void Select(Time time, bool clock_idles_high);
  void CountChange(Phase phase);
  void Deselect();
  void Report(Timeline& timeline) const;

 private:
  struct Changes {
    std::int64_t at_edge = 0;
    std::int64_t elsewhere = 0;
  };

  bool IsWrongMode() const;

  Changes in_select_;
  Changes in_all_;
  bool has_change_with_rise_ = false;
  // Changes between two samples of a high clock, less those of a low one.
  std::int64_t high_lead_ = 0;
  WireFault select_;
  WireFault fault_;
  // Some select has changes at the edge and elsewhere too.
  bool is_scattered_ = false;
};

}  // namespace osdkit::captures
