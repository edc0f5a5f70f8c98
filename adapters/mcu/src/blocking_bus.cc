#include "osdkit/blocking_bus.h"

namespace osdkit {

Status BlockingBus::Start(const Batch& batch) {
  if (!Lock()) return Cause::kBusError;
  Pause owed = {};
  const Status status = Send(batch, owed);
  // Other devices need not wait for this chip to settle.
  Unlock();
  if (owed != Pause::zero()) clock_.Sleep(owed);
  return status;
}

// Leaves in `owed` the pause that must follow the last byte sent.
Status BlockingBus::Send(const Batch& batch, Pause& owed) {
  OSDKIT_TRY(ConfigureFor(batch.max_clock));
  for (SegmentReader reader(batch); !reader.done();) {
    if (owed != Pause::zero()) clock_.Sleep(owed);
    const Segment segment = reader.Next();
    owed = segment.pause;
    if (segment.select) Select(true);
    const bool sent =
        Transfer(segment.tx.data(), segment.rx, segment.tx.size());
    if (segment.deselect || !sent) Select(false);
    if (!sent) return Cause::kBusError;
  }
  return {};
}

}  // namespace osdkit
