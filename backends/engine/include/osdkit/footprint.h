#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstddef>
#include <cstdint>

namespace osdkit {
namespace internal {

// The least that keeps a full repaint within 3% of its best time.
inline constexpr std::size_t kSmallTransmitBytes = 160;

}  // namespace internal

// A whole frame, and so one system call, on Linux; elsewhere the small size.
#ifdef __linux__
inline constexpr std::size_t kDefaultTransmitBytes = 4096;
#else
inline constexpr std::size_t kDefaultTransmitBytes =
    internal::kSmallTransmitBytes;
#endif

// Whether a device keeps a second copy of the screen, at two bytes a cell. With
// it, a cell that is overdrawn and ends up as it was is not sent again. An
// MS6469 also needs it for large text.
enum class SentCopy : std::uint8_t {
  // On for the MS6469, whose bus is slow, and off for the other chips.
  kChipDefault,
  kOn,
  kOff,
};

// What a device is built with, as in `BasicAt7456e<kMinimalFootprint>`. A
// facet that is left out is null, and Configure() then fails with
// Cause::kUnsupported. That saves its RAM, and on an MS6469 its flash; a 7456's
// takes flash only where it is called. A part that the chip lacks costs nothing
// either way.
struct Footprint {
  // From 32 to 16,384.
  std::size_t transmit_bytes = kDefaultTransmitBytes;
  // OsdDevice::Configure() and settings().
  bool settings = true;
  bool glyph_memory = true;
  bool video_input = true;
  bool row_brightness = true;
  bool row_sizes = true;
  bool display_memory = true;
  bool raw_access = true;
  SentCopy sent_copy = SentCopy::kChipDefault;
  // Recognising the chip's font. Without it, text is drawn for the factory's
  // font unless the program names another.
  bool font_guess = true;
};

// Start-up, drawing, flushing and upkeep.
inline constexpr Footprint kMinimalFootprint = {
    .settings = false,
    .glyph_memory = false,
    .video_input = false,
    .row_brightness = false,
    .row_sizes = false,
    .display_memory = false,
    .raw_access = false,
    .sent_copy = SentCopy::kOff,
    .font_guess = false,
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
