#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>
#include <optional>

#include "osdkit/clock.h"
#include "osdkit/status.h"

namespace osdkit {

// A pin's electrical level.
enum class Level : std::uint8_t { kLow, kHigh };

// A pin that the host drives, such as the one wired to a chip's RESET.
class OutputPin {
 public:
  // Never waits.
  virtual Status Set(Level level) = 0;

 protected:
  ~OutputPin() = default;
};

// A pin wired to a chip's VSYNC output.
class VsyncPin {
 public:
  // When the pin last fell, by the device's Clock; empty before the first edge.
  // Never waits.
  virtual std::optional<Instant> LastFall() = 0;

 protected:
  ~VsyncPin() = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
