#include "osdkit/internal/drawn_cells.h"

#include <cstdint>
#include <utility>

#include "osdkit/internal/engine.h"

namespace osdkit::internal {

Work DrawnCells::Prepare(Engine& engine) {
  const ScreenBuffer& screen = engine.screen();
  if (engine.hidden_for_glyphs()) return Work::kNone;
  const int first =
      screen.changed() ? screen.NextChanged(next_) : screen.size();
  int next = first;
  if (first < screen.size()) {
    const Work gate = engine.AwaitDisplayMemory();
    if (gate != Work::kNone) return gate;
    next = engine.AddChangedCells(first);
    if (next == first) return Work::kMore;
  }
  first_ = static_cast<std::uint16_t>(first);
  next_ = static_cast<std::uint16_t>(next < screen.size() ? next : 0);
  if (next < screen.size()) return Work::kMore;

  // The settings have been waiting to turn the overlay on.
  const bool first_lap = !std::exchange(painted_, true);
  return first_lap || screen.changed() ? Work::kAgain : Work::kNone;
}

void DrawnCells::OnFailed(Engine& engine, const Status& /*why*/) {
  ScreenBuffer& screen = engine.screen();
  screen.MarkChanged(first_, between_laps() ? screen.size() : next_);
  next_ = first_;
}

void DrawnCells::OnChipReset(Engine& engine) {
  next_ = 0;
  painted_ = !engine.screen().changed();
}

}  // namespace osdkit::internal
