#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/font.h"

namespace osdkit::mock {

// What is wrong with the board. Later releases may append faults.
enum class Fault : std::uint8_t {
  kNone,
  // Every transfer fails with Cause::kBusError.
  kBusError,
  // The chip forgets its screen and settings, and neither listens nor answers.
  kNoPower,
};

// A backend wired to a model of its chip, in simulated time. Implement it to
// use the matchers and the conformance suite on a backend of your own. A new
// rig has power and has not called Init(). No call waits.
class Rig {
 public:
  virtual ~Rig() = default;

  // The device under test, which the rig owns.
  virtual OsdDevice& backend() = 0;
  // The backend's clock, whose Sleep() lets simulated time pass.
  virtual Clock& clock() = 0;

  // What the model holds, whatever the backend believes. `position` lies on
  // visible_grid().
  virtual bool display_on() const = 0;
  virtual Grid visible_grid() const = 0;
  virtual Cell cell(Position position) const = 0;
  // The glyph's pixels, for pictures; empty where they are not known.
  virtual std::optional<GlyphBitmap> bitmap(Glyph /*glyph*/) const {
    return std::nullopt;
  }

  // For how long the backend has held the bus so far.
  virtual std::chrono::nanoseconds bus_time() const = 0;
  // Describes each datasheet rule broken since the last call.
  virtual std::vector<std::string> TakeBrokenRules() = 0;

  // The camera's signal; empty for none. A chip may ignore it.
  virtual void SetVideo(std::optional<VideoStandard> /*video*/) {}
  // Replaces the present fault.
  virtual void SetFault(Fault fault) = 0;
};

}  // namespace osdkit::mock
