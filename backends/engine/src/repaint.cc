#include "osdkit/internal/repaint.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {

void Repaint::Tick(Instant now, Micros32& wait) {
  constexpr std::uint32_t kPromptUs = 500;
  const std::uint32_t passed_us = now.micros - last_step_.micros;
  last_step_ = now;
  // One long gap, such as a waiting call, says little of the next.
  step_interval_us_ = static_cast<std::uint16_t>(std::min(
      passed_us,
      std::min<std::uint32_t>(2 * step_interval_us_ + kPromptUs, UINT16_MAX)));

  const int due = pacer_.Take(now, part_period(), parts_, wait);
  if (plea_ == Plea::kMade && passed_us > kPromptUs) {
    plea_ = Plea::kIgnored;
  } else if (plea_ == Plea::kMade || due != 0) {
    plea_ = Plea::kNotMade;
  }
  owed_ = static_cast<std::uint8_t>(std::min<int>(owed_ + due, parts_));
}

Work Repaint::Prepare(const Link& link, ScreenBuffer& screen,
                      CellWriter& writer) {
  const int part_cells = Quotient(screen.size(), parts_);
  while (owed() && !link.holding()) {
    const int part = Quotient(cursor_, part_cells);
    if (item_ != CellWriter::kRefreshed) {
      const int next = writer.AddRefresh(part, item_);
      if (next == item_) break;
      item_ = static_cast<std::uint8_t>(next);
      continue;
    }

    const Work gate = writer.AwaitDisplayMemory();
    if (gate != Work::kNone) return gate;
    const int end = (part + 1) * part_cells;
    const int next = writer.AddCells(cursor_, end);
    // A changed cell has been written as it is now, or passed over.
    screen.DoubtSent(cursor_, next);
    cursor_ = static_cast<std::uint16_t>(next < screen.size() ? next : 0);
    if (next < end) break;
    item_ = 0;
    --owed_;
  }
  return owed() || link.holding() ? Work::kMoreUpkeep : Work::kNone;
}

void Repaint::Restart(Instant now) {
  owed_ = 0;
  pacer_.Start(now + part_period());
}

}  // namespace osdkit::internal
