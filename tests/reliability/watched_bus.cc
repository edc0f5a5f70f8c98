#include "watched_bus.h"

#include <chrono>

namespace osdkit::reliability {

Status WatchedBus::Start(const Batch& batch) {
  const Status status = bus_.Start(batch);
  if (status.ok()) started_at_ = clock_.time();
  return status;
}

std::optional<Status> WatchedBus::Poll() {
  const std::optional<Status> result = bus_.Poll();
  if (result) started_at_.reset();
  return result;
}

void WatchedBus::Abort() {
  // No sound batch takes as long.
  constexpr sim::Time kOwnTime = std::chrono::milliseconds(100);
  cancelled_early_ |= started_at_ && clock_.time() - *started_at_ < kOwnTime;
  started_at_.reset();
  bus_.Abort();
}

std::string WatchedBus::BrokenDeadline() const {
  if (cancelled_early_) return "a batch was cancelled before its time";
  if (started_at_ &&
      batch_progress()->transfer_age >= std::chrono::seconds(1)) {
    return "a batch still runs that began at " + sim::ToString(*started_at_);
  }
  return "";
}

}  // namespace osdkit::reliability
