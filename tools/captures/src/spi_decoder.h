#pragma once

#include <cstdint>
#include <optional>

#include "timeline.h"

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
};

// Tells SPI modes 1 and 2, where MOSI changes with the rising clock edge, from
// modes 0 and 3. Coarse sampling puts some changes at that edge in any mode,
// but scatters them among changes that are not.
class ModeWatch {
 public:
  void Select(Time time, Level idle_clock);
  void CountChange(bool at_rising_edge);
  void Deselect();
  void Report(Timeline& timeline) const;

 private:
  struct Changes {
    std::int64_t at_edge = 0;
    std::int64_t elsewhere = 0;
  };

  Changes in_select_;
  Changes in_all_;
  WireFault select_;
  WireFault fault_;
  // Selects with changes at the edge and elsewhere too.
  std::int64_t mixed_selects_ = 0;
};

// Samples MOSI and MISO at each rising clock edge, as the chips and their hosts
// do in SPI modes 0 and 3.
class SpiDecoder {
 public:
  explicit SpiDecoder(Timeline& timeline) : timeline_(timeline) {}

  // Takes the levels after all the changes at `time`. Returns false if a bit
  // of MOSI is clocked in whose level is unknown.
  bool Sample(Time time, const Levels& now);
  // Call it once, after the last sample.
  void Finish();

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
};

}  // namespace osdkit::captures
