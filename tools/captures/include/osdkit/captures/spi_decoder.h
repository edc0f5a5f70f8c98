#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/captures/mode_watch.h"
#include "osdkit/captures/timeline.h"

namespace osdkit::captures {

enum class Level : std::uint8_t { kLow, kHigh, kUnknown };

constexpr Level LevelOf(bool bit) { return bit ? Level::kHigh : Level::kLow; }

constexpr std::optional<Level> ParseLevel(char c) {
  if (c == '0' || c == '1') return LevelOf(c == '1');
  if (c == 'x' || c == 'X' || c == 'z' || c == 'Z') return Level::kUnknown;
  return std::nullopt;
}

struct Levels {
  Level cs = Level::kUnknown;
  Level sclk = Level::kUnknown;
  Level mosi = Level::kUnknown;
  Level miso = Level::kUnknown;

  friend bool operator==(const Levels&, const Levels&) = default;
};

// Samples MOSI and MISO at each rising clock edge, as the chips and their hosts
// do in SPI modes 0 and 3.
class SpiDecoder {
 public:
  explicit SpiDecoder(Timeline& timeline) : timeline_(timeline) {}

  // Takes the levels after all the changes at `time`. Returns false if a bit
  // of MOSI is clocked in whose level is unknown.
  bool Sample(Time time, const Levels& now);
  // Of the byte that is being clocked.
  int bits() const { return byte_.bits; }
  // Call it once, after the last sample.
  void Finish();
  // MISO has had far more to say than MOSI, which no OSD chip has.
  bool LooksSwapped() const { return miso_words_ > 2 * mosi_words_ + 1; }

 private:
  struct Byte {
    int bits = 0;
    std::uint8_t mosi = 0;
    std::uint8_t miso = 0;
    bool has_miso = true;
    Time first_edge = {};
    Time last_edge = {};
    Time shortest_period = Time::max();
    Time longest_period = {};
  };

  void WatchMode(Time time, const Levels& now);
  void ShiftIn(Time time, const Levels& now);

  Timeline& timeline_;
  Levels last_;
  Byte byte_;
  ModeWatch mode_;
  // When MOSI changed, since the clock rose and while it stays high.
  std::optional<Time> change_while_high_;
  std::int64_t cut_bytes_ = 0;
  // Bytes other than 00 and FF.
  std::int64_t mosi_words_ = 0;
  std::int64_t miso_words_ = 0;
  bool clocked_while_deselected_ = false;
};

}  // namespace osdkit::captures
