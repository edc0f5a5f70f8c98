#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "osdkit/clock.h"
#include "osdkit/pins.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/time.h"
#include "osdkit/units.h"

namespace osdkit::test {

using Bytes = std::vector<std::uint8_t>;

struct WireByte {
  sim::Time start = {};
  sim::Time end = {};
  std::uint8_t mosi = 0;
  std::uint8_t miso = 0;
};

// Eight periods of `clock`, rounded up.
sim::Time ByteTime(Hertz clock);

// The far side of an adapter: simulated time, a log of the SPI lines, and a
// chip model on them. Without a model, each byte gets a different reply.
class Wire final : public Clock {
 public:
  explicit Wire(std::unique_ptr<sim::ChipModel> chip = nullptr);

  Instant Now() override;
  void Sleep(Micros length) override { Advance(length); }
  sim::Time time() const { return time_; }
  void Advance(sim::Time length);

  void SetSelected(bool selected);
  bool selected() const { return selected_; }
  // Clocks a byte, which takes its time, and returns the reply.
  std::uint8_t Exchange(std::uint8_t mosi, Hertz clock);
  // The same in two halves, for a caller that times each bit itself: the reply
  // to a byte that begins at `start`, and then that byte, which ends now.
  std::uint8_t Reply(sim::Time start);
  void Finish(std::uint8_t mosi, sim::Time start);

  void SetReset(Level level);
  std::vector<sim::Time> VsyncFallsSince(sim::Time since);

  // Requires a model.
  sim::ChipModel& chip();
  const std::vector<std::vector<WireByte>>& selects() const { return selects_; }
  // The bytes sent under each select.
  std::vector<Bytes> Mosi() const;
  // Every byte, whatever its select.
  std::vector<WireByte> AllBytes() const;

  // What a fake had against its caller, and the rules that the chip saw broken.
  void Complain(std::string complaint);
  std::vector<std::string> Complaints() const;

 private:
  std::unique_ptr<sim::ChipModel> chip_;
  sim::Time time_ = {};
  bool selected_ = false;
  std::uint8_t reply_ = 1;
  std::vector<std::vector<WireByte>> selects_;
  std::vector<std::string> complaints_;
};

}  // namespace osdkit::test
