#pragma once

#include "osdkit/internal/prologue.inc"

#include <chrono>
#include <cstdint>

#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// What Flush() and Step() do, besides sending changes, to keep the picture
// right. A period of zero turns that part off. Periods can be up to 10 minutes.
struct Upkeep {
  // How often to check the chip and its video, and to look for a missing chip.
  Micros check_period = std::chrono::milliseconds(20);
  // The time in which every cell and setting is rewritten, a part at a time.
  Micros repaint_period = std::chrono::milliseconds(4'400);

  friend constexpr bool operator==(Upkeep, Upkeep) = default;
};

// Only changes reach the bus.
inline constexpr Upkeep kNoUpkeep = {.check_period = {}, .repaint_period = {}};

// What the driver believes of its chip.
enum class ChipState : std::uint8_t {
  // Init() has not been called.
  kUninitialized,
  // Init() is under way.
  kStarting,
  // A chip that cannot be read is taken to be running.
  kRunning,
  // It does not answer, or failed its start-up. Upkeep keeps trying.
  kMissing,
};

// The chip's state, and counters that start at construction and may wrap.
struct Health {
  ChipState state = ChipState::kUninitialized;
  // The latest fault of the chip or the bus, even if it is over.
  Cause last_fault = Cause::kOk;
  // The chip passed the self-test for skipping redundant register writes.
  bool lean_writes = false;
  // The chip only works at a fraction of the bus's clock, and is driven so.
  bool slow_clock = false;
  std::uint32_t bus_errors = 0;
  // Health checks that found the chip reset or silent.
  std::uint32_t failed_checks = 0;
  // Times that the chip was brought back.
  std::uint32_t recoveries = 0;

  friend constexpr bool operator==(const Health&, const Health&) = default;
};

// What happened since the last OsdDevice::TakeEvents().
struct Events {
  bool video_lost = false;
  bool video_found = false;
  // OsdDevice::grid() is new: draw the screen again.
  bool grid_changed = false;
  bool chip_lost = false;
  // The chip is back; its settings and picture follow without any help.
  bool recovered = false;
  // A font of SetFont() has been given up. Health::last_fault has the cause.
  bool font_failed = false;
  // The order of the chip's font is unknown or, without MISO, only assumed to
  // be the factory's. Call SetFont(osd, kAsciiFont), or SetCharset().
  bool font_unknown = false;

  friend constexpr bool operator==(Events, Events) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
