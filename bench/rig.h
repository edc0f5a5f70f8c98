#pragma once

#include <memory>
#include <string_view>

#include "osdkit/device.h"
#include "osdkit/sim/board.h"
#include "screens.h"
#include "stubs.h"

namespace osdkit::bench {

// The default transmit buffer on an MCU, or that on Linux.
enum class Buffer { kSmall, kLarge };

struct RigOptions {
  std::string_view chip = "at7456e";
  BusProfile bus = sim::kMcuBus;
  Buffer buffer = Buffer::kLarge;
  Upkeep upkeep = kNoUpkeep;
  bool lean_writes = true;
};

// Throws std::runtime_error unless `status` is ok.
void Require(Status status);
// The same if `chip` has found a rule broken.
void RequireNoRuleBroken(const sim::ChipModel& chip);

// A model whose first blank glyph is kAsciiCharset's, for the small driver to
// find.
sim::ModelOptions ModelWithAsciiBlank();

// A started backend on its strict model, showing a blank screen, with the
// bus's counters at zero.
class Rig {
 public:
  explicit Rig(const RigOptions& options);

  OsdDevice& osd() { return *osd_; }
  sim::ChipModel& chip() { return board_.chip(); }
  sim::Time now() { return board_.clock().time(); }
  const sim::BusCounters& traffic() { return board_.bus().counters(); }

  // Lets time pass until the next frame is due.
  void AwaitFrame(Micros period = kFramePeriod);

  // From now on nothing reaches the model.
  void Stub();

  // Whether the chip displays what `screen` should come to on it.
  bool Shows(const Screen& screen);
  void RequireShows(const Screen& screen);

 private:
  sim::Board board_;
  StubbableBus bus_;
  StubbableClock clock_;
  std::shared_ptr<OsdDevice> osd_;
  Instant frame_start_;
};

}  // namespace osdkit::bench
