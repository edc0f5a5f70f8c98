// A model's traffic and state in the formats of docs/command.md.

#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/sim_bus.h"

namespace osdkit::sim {

// An .expect file: the cells that are not blank and the glyphs that were
// stored.
std::string ToExpect(const ChipModel& chip);

// Writes what a SimBus carries as a .trace file, a line at a time.
class TraceWriter final : public WireObserver {
 public:
  // `out` must outlive the writer.
  explicit TraceWriter(std::ostream& out) : out_(out) {}

  // Writes a comment line, such as the marker "frame 3", ahead of a select that
  // is still open. Line ends in `text` become spaces.
  void Comment(std::string_view text);
  // Adds MISO to the line of the select that is open, and to no later one.
  void WriteMiso() { writes_miso_ = true; }

  void OnSelect(Time time, Hertz clock) override;
  void OnByte(std::uint8_t mosi, std::uint8_t miso, Time start,
              Time end) override;
  void OnDeselect(Time time) override;

 private:
  std::ostream& out_;
  std::optional<Hertz> clock_;
  std::string line_;
  std::vector<std::uint8_t> miso_;
  bool writes_miso_ = false;
  Time next_byte_ = {};
};

}  // namespace osdkit::sim
