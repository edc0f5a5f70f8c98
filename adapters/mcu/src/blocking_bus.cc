#include "osdkit/blocking_bus.h"

namespace osdkit {

Status BlockingBus::Start(const Batch& batch) {
  if (!Lock()) return Cause::kBusError;
  Cause result = ConfigureFor(batch.max_clock);
  // The pause that must follow the last byte sent.
  Pause owed = {};
  for (SegmentReader reader(batch); result == Cause::kOk && !reader.done();) {
    if (owed != Pause::zero()) clock_.Sleep(owed);
    const Segment segment = reader.Next();
    owed = segment.pause;
    if (segment.select) Select(true);
    if (!Transfer(segment.tx.data(), segment.rx, segment.tx.size())) {
      result = Cause::kBusError;
    }
    if (segment.deselect || result != Cause::kOk) Select(false);
  }
  // Other devices need not wait for this chip to settle.
  Unlock();
  if (owed != Pause::zero()) clock_.Sleep(owed);
  return result;
}

}  // namespace osdkit
