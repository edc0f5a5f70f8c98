// A model of the chips that tiny_osd.h and tiny_plus.h describe, wired to a
// backend. It takes its numbers from those descriptions and not from the
// backend, so that a mistake cannot hide in both.

#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "osdkit/mock/rig.h"
#include "osdkit/sim/sim_clock.h"
#include "tiny_osd.h"

namespace tiny {

template <typename Osd>
class RigFor final : public osdkit::mock::Rig, private osdkit::Bus {
 public:
  osdkit::OsdDevice& backend() override { return backend_; }
  osdkit::Clock& clock() override { return clock_; }
  osdkit::Bus& bus() { return *this; }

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
    if (fault == osdkit::mock::Fault::kNoPower) Forget();
  }

 private:
  static constexpr int kRows = 8;
  static constexpr int kCols = 20;
  static constexpr int kTopBit = 0x80;

  osdkit::BusProfile profile() const override {
    return {.clock = osdkit::Megahertz(1)};
  }

  osdkit::Status Start(const osdkit::Batch& batch) override {
    if (fault_ == osdkit::mock::Fault::kBusError) {
      return osdkit::Cause::kBusError;
    }
    for (osdkit::SegmentReader reader(batch); !reader.done();) {
      const osdkit::Segment segment = reader.Next();
      const absl::Span<const std::uint8_t> bytes = segment.tx;
      const auto length =
          std::chrono::microseconds(8 * bytes.size()) + profile().select_cost;
      bus_time_ += length;
      clock_.Advance(length);
      if (fault_ != osdkit::mock::Fault::kNoPower) Execute(bytes);
      if (segment.rx != nullptr) {
        const bool answers = bytes[0] == kTopBit + 2 && was_reset_;
        std::fill_n(segment.rx, bytes.size(), 0);
        if (answers) segment.rx[bytes.size() - 1] = 0x5A;
      }
    }
    return {};
  }

  void Execute(absl::Span<const std::uint8_t> command) {
    if (command.size() != 3) {
      broken_rules_.emplace_back("a command must have three bytes");
    } else if (clock_.time() < busy_until_) {
      broken_rules_.emplace_back("a command came during the reset");
    } else if (command[0] == kTopBit + 1) {
      Forget();
      was_reset_ = true;
      busy_until_ = clock_.time() + std::chrono::milliseconds(2);
    } else if (command[0] == kTopBit + 2) {
      // It only answers.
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

  void Forget() {
    cells_ = {};
    display_on_ = was_reset_ = false;
  }

  std::array<std::array<osdkit::Cell, kCols>, kRows> cells_ = {};
  bool display_on_ = false;
  bool was_reset_ = false;
  std::chrono::nanoseconds busy_until_ = {};
  osdkit::mock::Fault fault_ = osdkit::mock::Fault::kNone;
  std::chrono::nanoseconds bus_time_ = {};
  std::vector<std::string> broken_rules_;
  osdkit::sim::SimClock clock_;
  Osd backend_{*this, clock_};
};

using TinyRig = RigFor<TinyOsd>;

}  // namespace tiny
