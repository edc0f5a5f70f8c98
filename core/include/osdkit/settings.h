#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>
#include <optional>

#include "osdkit/units.h"

namespace osdkit {

// The overlay's distance from its usual position, in its own pixels.
struct Offset {
  int right = 0;
  int down = 0;

  friend constexpr bool operator==(Offset, Offset) = default;
};

// How fast blinking cells blink.
enum class BlinkRate : std::uint8_t { kFast, kMedium, kSlow };

// How long a blinking cell is shown and hidden, in video fields: 20 ms each in
// PAL, 16.7 ms in NTSC.
struct BlinkTiming {
  int on_fields = 0;
  int off_fields = 0;

  friend constexpr bool operator==(BlinkTiming, BlinkTiming) = default;
};

// What is shown behind the glyphs.
enum class Background : std::uint8_t {
  // Video. Every chip has it.
  kNone,
  // Grey behind every cell (7456).
  kGrey,
  // The MS6469's "black framing", "black-on-white" and "black filling".
  kOutline,
  kBlackCells,
  kBlackScreen,
};

// The video standard to generate. `kAuto` follows the input, keeps the last
// standard while there is none, and starts with PAL.
enum class StandardChoice : std::uint8_t { kAuto, kPal, kNtsc };

// What the overlay is timed by.
enum class SyncSource : std::uint8_t {
  // The video input while there is one, else the chip's own generator.
  kAuto,
  // The video input only; without it there is no picture.
  kVideoInput,
  // The chip's own generator, over grey. The input then reads as lost.
  kInternal,
  // Composite sync on the SYNC_IN pin (Feature::kSyncInput).
  kSyncInPin,
};

// How the overlay looks. OsdDevice::Configure() changes the fields that are
// set. OsdDevice::settings() returns the values that the chip really took, and
// leaves empty those that it lacks. docs/settings.md has each chip's ranges.
struct Settings {
  // Every chip has these.
  std::optional<bool> visible = {};
  std::optional<Offset> offset = {};
  std::optional<BlinkRate> blink_rate = {};
  // The driver blinks cells by rewriting them, for clones whose own blinking
  // shows nothing. It needs regular calls to Flush() or Step().
  std::optional<bool> software_blink = {};
  std::optional<Background> background = {};
  // Of all rows. It reads back as that of the top row.
  std::optional<Percent> white_level = {};

  // The 7456 family has these.
  std::optional<Percent> black_level = {};
  std::optional<Percent> grey_level = {};
  // A finer `blink_rate`, which it overrides.
  std::optional<BlinkTiming> blink_timing = {};
  std::optional<StandardChoice> video_standard = {};
  std::optional<SyncSource> sync_source = {};
  // The transition between two overlay pixels, and between overlay and video.
  // Shorter is sharper, with more colour fringes.
  std::optional<Nanos> pixel_edge_time = {};
  std::optional<Nanos> insertion_time = {};
  // Aligns the overlay's black with the video's. Needs MISO.
  std::optional<bool> auto_black_level = {};
  // False makes the video output high-impedance.
  std::optional<bool> video_output = {};
  // The overlay appears at the next vertical sync instead of in mid-field.
  std::optional<bool> show_at_vsync = {};

  // Hides the overlay and stops the chip's oscillator, except while cells are
  // written (Feature::kStandby).
  std::optional<bool> standby = {};

  friend constexpr bool operator==(const Settings&, const Settings&) = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
