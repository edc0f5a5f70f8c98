#include "osdkit/internal/drawn_cells.h"

#include <cstdint>
#include <utility>

namespace osdkit::internal {

Work DrawnCells::Prepare(const ScreenBuffer& screen, CellWriter& writer) {
  const int first =
      screen.changed() ? screen.NextChanged(next_) : screen.size();
  int next = first;
  if (first < screen.size()) {
    const Work gate = writer.AwaitDisplayMemory();
    if (gate != Work::kNone) return gate;
    next = writer.AddChangedCells(first);
    if (next == first) return Work::kMore;
  }
  first_ = static_cast<std::uint16_t>(first);
  next_ = static_cast<std::uint16_t>(next < screen.size() ? next : 0);
  if (next < screen.size()) return Work::kMore;

  // The settings have been waiting to turn the overlay on.
  const bool first_lap = !std::exchange(painted_, true);
  return first_lap || screen.changed() ? Work::kAgain : Work::kNone;
}

void DrawnCells::OnFailed(ScreenBuffer& screen) {
  screen.MarkChanged(first_, between_laps() ? screen.size() : next_);
  next_ = first_;
}

}  // namespace osdkit::internal
