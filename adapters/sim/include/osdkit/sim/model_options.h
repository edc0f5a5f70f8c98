#pragma once

#include <cstdint>
#include <vector>

#include "osdkit/font.h"
#include "osdkit/units.h"

namespace osdkit::sim {

// The signal at a chip's video input.
enum class Video : std::uint8_t {
  kPal,
  kNtsc,
  // NTSC that sets neither of a 7456's standard bits, as some cameras send.
  kUnflaggedNtsc,
  kNone,
};

// What becomes of an access that breaks a rule. Both kinds of model report it.
enum class Tolerance : std::uint8_t {
  // Drops whatever the chip may drop.
  kStrict,
  // Applies it.
  kForgiving,
};

// The chip's state at time zero.
enum class Start : std::uint8_t {
  // Power has just come, so the chip is still resetting.
  kPowerOn,
  // Its reset is over.
  kIdle,
};

// Ways in which a single chip may differ from its datasheet, or from our
// assumptions where that is silent. A model ignores those of other families.
struct Quirks {
  // 7456: a write to DMAL clears DMAH[0] unless DMAH was written just before.
  // With the next one, it fails a driver that skips redundant writes.
  bool forgets_address_high = false;
  // 7456: the end of a run clears all of DMM.
  bool forgets_mode_after_run = false;
  // 7456: a cell with the blink attribute is never shown.
  bool blink_shows_nothing = false;
  // 7456: STAT[5] stays set after a store, until the chip is reset.
  bool store_never_ends = false;
  // AT7456E: glyph 479 is lost with power, like those after it.
  bool glyph_479_is_volatile = false;
  // AT7456E: nothing drives SYNC_IN. Otherwise it has the video input's sync.
  bool sync_in_is_open = false;
  // MS6469: Rule::kCharacterNearVsync is an error, not a warning.
  bool drops_characters_near_vsync = false;

  // The rest are of a 7456 that works, as far as shipping drivers could tell.

  // DMM always reads 06, as one shipping clone's does.
  bool dmm_reads_busy = false;
  // DMM[2] is never seen set.
  bool dmm_reads_idle = false;
  // Neither DMM[2] nor a software reset clears display memory.
  bool ignores_clear = false;
  // STAT[6] is always set.
  bool stat_reads_resetting = false;
  // STAT[5] is always set, or never.
  bool stat_reads_busy = false;
  bool stat_reads_idle = false;
  // STAT[4] and STAT[3] show no sync pulses.
  bool stat_lacks_sync_pulses = false;
  // DMDO, or CMAL, reads 00.
  bool dmdo_reads_zero = false;
  bool cmal_reads_zero = false;
  // A chip with one page of glyphs reads CMAL[6] back, and ignores it.
  bool keeps_unused_page_bit = false;
  // OSDBL's trim reads differently each time.
  bool trim_reads_unsteady = false;
  // A software reset and a clear take 800 us.
  bool slow_reset = false;
  // A glyph load takes 200 us, and a store 30 ms.
  bool slow_character_memory = false;

  friend constexpr bool operator==(Quirks, Quirks) = default;
};

// How a model starts.
struct ModelOptions {
  Tolerance tolerance = Tolerance::kStrict;
  Start start = Start::kPowerOn;
  Video video = Video::kPal;
  // Replaces the chip's first glyphs; the rest are as it ships.
  std::vector<GlyphBitmap> font = {};
  // The MS6469's LC oscillator, 4 to 8 MHz. The slowest is busy the longest.
  Hertz oscillator = Megahertz(4);
  Quirks quirks = {};
};

}  // namespace osdkit::sim
