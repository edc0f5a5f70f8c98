#pragma once

#include <chrono>
#include <map>
#include <optional>
#include <vector>

#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/mock/rig.h"
#include "osdkit/sim/sim_clock.h"

namespace osdkit::internal::kit {

// The far end of the fake's bus: what has been sent, and the world around it.
struct FakeChip {
  bool powered() const { return fault != mock::Fault::kNoPower; }

  // By rows of the PAL grid.
  std::vector<Cell> cells = {};
  Grid grid = {};
  bool display_on = false;
  // The glyphs that were stored.
  std::map<Glyph, GlyphBitmap> glyphs = {};
  // Power has gone since the backend last set the chip up.
  bool was_reset = false;

  std::optional<VideoStandard> video = VideoStandard::kPal;
  mock::Fault fault = mock::Fault::kNone;
  std::chrono::nanoseconds bus_time = {};
};

// Carries cells to a FakeChip. For all else a task sends a token, which takes
// no time but can fail as a transfer does, and then acts on the chip itself.
class FakeBus final : public Bus {
 public:
  // An address and a glyph, of two bytes each, and the attributes.
  static constexpr int kCellBytes = 6;

  static bool AddCell(BatchWriter& writer, int index, Cell cell);
  static bool AddToken(BatchWriter& writer) { return writer.TryPutSelect({0}); }

  // `chip` and `clock` must outlive it.
  FakeBus(FakeChip& chip, sim::SimClock& clock, Hertz max_clock);

  BusProfile profile() const override { return profile_; }
  Status Start(const Batch& batch) override;

 private:
  FakeChip& chip_;
  sim::SimClock& clock_;
  BusProfile profile_;
};

}  // namespace osdkit::internal::kit
