#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "osdkit/units.h"

namespace osdkit {

// The voltage on the VCNT pin, which sets the video's amplitude.
enum class VideoAmplitude : std::uint8_t {
  // VCNT at 2.5 V.
  kOneVolt,
  // VCNT at 5 V.
  kTwoVolts,
};

// How long to wait after a character while the display is on.
enum class CharacterWait : std::uint8_t {
  // A whole video line, which is enough even around vertical sync.
  kSafe,
  // One sync pulse. A character sent around vertical sync may be lost until
  // upkeep repaints it.
  kShort,
};

// How a board connects an MS6469. The chip cannot be read, so the defaults are
// the safe ones. Init() fails with Cause::kOutOfRange on a value out of range.
struct Ms6469Options {
  // The LC oscillator's lowest frequency, 4 to 8 MHz. Every busy time follows.
  Hertz oscillator = Megahertz(4);
  // The datasheet gives no limit; 500 kHz is assumed to be safe. At least 10
  // kHz.
  Hertz max_clock = Kilohertz(500);
  VideoAmplitude amplitude = VideoAmplitude::kOneVolt;
  CharacterWait character_wait = CharacterWait::kSafe;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
