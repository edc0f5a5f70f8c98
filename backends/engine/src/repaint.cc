#include "osdkit/internal/repaint.h"

#include <algorithm>
#include <cstdint>

#include "osdkit/internal/engine.h"
#include "osdkit/internal/screen_access.h"

namespace osdkit::internal {

void Repaint::Tick(Instant now, Micros period, Micros& wait) {
  step_interval_ = Pause(std::min<std::uint32_t>(now.micros - last_step_.micros,
                                                 Pause::max().count()));
  last_step_ = now;
  const int due = pacer_.Take(now, period / parts_, parts_, wait);
  constexpr Pause kPrompt{500};
  if (plea_ == Plea::kMade && step_interval_ > kPrompt) {
    plea_ = Plea::kIgnored;
  } else if (plea_ == Plea::kMade || due != 0) {
    plea_ = Plea::kNotMade;
  }
  owed_ = static_cast<std::uint8_t>(
      period == Micros::zero() ? 0 : std::min<int>(owed_ + due, parts_));
}

Work Repaint::Prepare(Engine& engine) {
  if (!owed()) return Work::kNone;
  // What is drawn next must not find the bus taken. So a batch ends before the
  // next step does or, where each pause takes a step, holds only one thing.
  BatchWriter& writer = engine.writer();
  const bool stepped = !engine.blocking() && engine.flight().in_background();
  const bool one_thing = stepped && engine.flight().paced_by_polls();
  if (stepped) {
    writer.Limit(
        std::max<Nanos>(Micros(step_interval_) / 2, engine.smallest_step()));
  }

  const int part_cells = engine.screen().size() / parts_;
  while (owed()) {
    if (engine.holding() || (one_thing && !writer.empty())) break;
    const int part = cursor_ / part_cells;
    if (item_ != Engine::kRefreshed) {
      const int next = engine.AddRefresh(part, item_);
      if (next == item_) break;
      item_ = static_cast<std::uint8_t>(next);
      continue;
    }

    const Work gate = engine.AwaitDisplayMemory();
    if (gate != Work::kNone) return gate;
    const int part_end = (part + 1) * part_cells;
    const int end = one_thing ? cursor_ + 1 : part_end;
    const int next = engine.AddCells(cursor_, end);
    // A changed cell has been written as it is now, or passed over.
    ScreenAccess::DoubtSent(engine.screen(), cursor_, next);
    cursor_ = static_cast<std::uint16_t>(next % engine.screen().size());
    if (next < end) break;
    if (next == part_end) {
      item_ = 0;
      --owed_;
    }
  }
  return owed() || engine.holding() ? Work::kMoreUpkeep : Work::kNone;
}

void Repaint::OnChipReset(Engine& engine) {
  owed_ = 0;
  pacer_.Start(engine.clock().Now() + engine.upkeep().repaint_period / parts_);
}

}  // namespace osdkit::internal
