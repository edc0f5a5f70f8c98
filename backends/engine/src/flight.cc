#include "osdkit/internal/flight.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <optional>

namespace osdkit::internal {
namespace {

constexpr Micros kPollPeriod{10};
// What each spare poll adds to a deadline, as polls may come at any rate.
constexpr Micros kSpareTime = std::chrono::milliseconds(1);

int PausesIn(const Batch& batch) {
  int pauses = 0;
  for (SegmentReader reader(batch); !reader.done();) {
    if (reader.Next().pause != Pause::zero()) ++pauses;
  }
  return pauses;
}

}  // namespace

std::optional<Status> Flight::Watch(const Batch& batch, Micros length,
                                    Micros patience, Clock& clock,
                                    Micros& wait) {
  in_background_ = true;
  if (polls_ == 0) pauses_ = static_cast<std::uint16_t>(PausesIn(batch));
  for (bool last_chance = false;; last_chance = true) {
    if (polls_ <= pauses_) ++polls_;
    const Micros age = Since(start_, clock.Now());
    if (!IsOverdue(age, length + kGrace, patience)) {
      wait = pauses_ == 0 ? std::max(length - age, kPollPeriod) : kPollPeriod;
      return std::nullopt;
    }
    if (last_chance) break;
    // It is polled once more, as this task may have been held up.
    if (const std::optional<Status> result = Poll()) return result;
  }
  bus_.Abort();
  running_ = false;
  return Cause::kTimeout;
}

bool Flight::IsOverdue(Micros age, Micros allowed, Micros patience) {
  if (const std::optional<BatchProgress> progress = bus_.batch_progress()) {
    return progress->waits_for_port ? age > patience
                                    : progress->transfer_age > allowed;
  }
  // A bus that does not say may need a poll to end each pause.
  if (age <= allowed + spare_polls_ * kSpareTime) return false;
  if (spare_polls_ == pauses_) return true;
  ++spare_polls_;
  return false;
}

Status SendAndWait(Bus& bus, Clock& clock, const Batch& batch) {
  Flight flight(bus);
  OSDKIT_TRY(flight.Start(batch, clock.Now()));
  for (Micros wait;; clock.Sleep(wait)) {
    std::optional<Status> result = flight.Poll();
    if (!result) result = flight.Watch(batch, {}, Flight::kGrace, clock, wait);
    if (result) return *result;
  }
}

}  // namespace osdkit::internal
