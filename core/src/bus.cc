#include "osdkit/bus.h"

#include <algorithm>
#include <chrono>
#include <cstddef>

namespace osdkit {

Status internal::CheckPauses(const Batch& batch) {
  // Named, or in the bundle it would share a section with every other message.
  static constexpr char kTooLong[] = "a pause must be at most a minute";
  for (const Burst& burst : batch.bursts) {
    if (std::max(burst.byte_gap, burst.settle) > std::chrono::minutes(1)) {
      return {Cause::kInvalidArgument, kTooLong};
    }
  }
  return {};
}

int internal::CountPauses(const Batch& batch) {
  std::size_t pauses = 0;
  for (const Burst& burst : batch.bursts) {
    if (burst.byte_gap != Pause::zero()) pauses += burst.tx.size() - 1;
    if (burst.settle != Pause::zero()) ++pauses;
  }
  return static_cast<int>(pauses);
}

Segment SegmentReader::Next() {
  const Burst& burst = bursts_.front();
  std::size_t size = burst.tx.size() - offset_;
  if (burst.byte_gap != Pause::zero()) {
    size = 1;
  } else if (burst.frame_bytes != 0) {
    size = std::min<std::size_t>(size, burst.frame_bytes);
  }

  Segment segment = {
      .tx = {burst.tx.data() + offset_, size},
      .rx = burst.rx != nullptr ? burst.rx + offset_ : nullptr,
      .select = !selected_,
      .pause = burst.byte_gap,
  };
  offset_ += size;
  if (offset_ == burst.tx.size()) {
    segment.deselect = !burst.keep_selected;
    segment.pause = burst.settle;
    offset_ = 0;
    bursts_.remove_prefix(1);
  } else {
    segment.deselect =
        burst.frame_bytes != 0 && offset_ % burst.frame_bytes == 0;
  }
  selected_ = !segment.deselect;
  return segment;
}

}  // namespace osdkit
