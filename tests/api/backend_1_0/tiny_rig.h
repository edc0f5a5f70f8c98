// A model of the chip that tiny_osd.h describes, wired to its backend. It takes
// its numbers from that description and not from the backend, so that a mistake
// cannot hide in both.

#pragma once

#include <array>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "osdkit/mock/rig.h"
#include "osdkit/sim/sim_clock.h"
#include "tiny_osd.h"

namespace tiny {

class TinyRig final : public osdkit::mock::Rig, private osdkit::Bus {
 public:
  osdkit::OsdDevice& backend() override { return backend_; }
  osdkit::Clock& clock() override { return clock_; }

  bool display_on() const override { return display_on_; }
  osdkit::Grid visible_grid() const override { return {kRows, kCols}; }
  osdkit::Cell cell(osdkit::Position position) const override {
    return cells_.at(position.row).at(position.col);
  }

  std::chrono::nanoseconds bus_time() const override { return bus_time_; }
  std::vector<std::string> TakeBrokenRules() override {
    return std::exchange(broken_rules_, {});
  }

  void SetFault(osdkit::mock::Fault fault) override {
    fault_ = fault;
    if (fault != osdkit::mock::Fault::kNoPower) return;
    cells_ = {};
    display_on_ = false;
  }

 private:
  static constexpr int kRows = 8;
  static constexpr int kCols = 20;
  static constexpr int kTopBit = 0x80;

  osdkit::BusProfile profile() const override {
    return {.clock = osdkit::Megahertz(1), .can_read = false};
  }

  osdkit::Status Start(const osdkit::Batch& batch) override {
    if (fault_ == osdkit::mock::Fault::kBusError) {
      return osdkit::Cause::kBusError;
    }
    for (osdkit::SegmentReader reader(batch); !reader.done();) {
      const absl::Span<const std::uint8_t> bytes = reader.Next().tx;
      const auto length =
          std::chrono::microseconds(8 * bytes.size()) + profile().select_cost;
      bus_time_ += length;
      clock_.Advance(length);
      if (fault_ != osdkit::mock::Fault::kNoPower) Execute(bytes);
    }
    return {};
  }

  void Execute(absl::Span<const std::uint8_t> command) {
    if (command.size() != 3) {
      broken_rules_.emplace_back("a command must have three bytes");
    } else if (command[0] == kTopBit) {
      display_on_ = command[2] != 0;
    } else if (command[0] >= kRows || command[1] >= kCols) {
      broken_rules_.emplace_back("the address is off the screen");
    } else {
      cells_[command[0]][command[1]] = {
          static_cast<osdkit::Glyph>(command[2] & ~kTopBit),
          {.blink = (command[2] & kTopBit) != 0}};
    }
  }

  std::array<std::array<osdkit::Cell, kCols>, kRows> cells_ = {};
  bool display_on_ = false;
  osdkit::mock::Fault fault_ = osdkit::mock::Fault::kNone;
  std::chrono::nanoseconds bus_time_ = {};
  std::vector<std::string> broken_rules_;
  osdkit::sim::SimClock clock_;
  TinyOsd backend_{*this, clock_};
};

}  // namespace tiny
