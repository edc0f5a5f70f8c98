#include "osdkit/internal/flight.h"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

namespace osdkit::internal {
namespace {

constexpr Micros32 kPollPeriod{10};
// What each spare poll adds to a deadline, as polls may come at any rate.
constexpr Micros32 kSpareTime = std::chrono::milliseconds(1);
// An interrupt that is later than this may be lost, or masked for as long as
// the step lasts.
constexpr Micros32 kLatestInterrupt{200};

bool IsWorthAwaiting(const BatchProgress& progress, Micros32 length) {
  return progress.needs_polls && !progress.waits_for_port &&
         progress.transfer_age <= length + kLatestInterrupt;
}

bool IsOnTime(const BatchProgress& progress, Micros32 age, Micros32 length,
              Micros32 patience) {
  return progress.waits_for_port
             ? age <= patience
             : progress.transfer_age <= length + Flight::kGrace;
}

}  // namespace

struct WatchCalls {
  static std::optional<Status> Await(Flight& flight, const Batch& batch,
                                     Nanos32 length, Micros32 patience,
                                     Micros& wait) {
    return flight.Supervise(batch, RoundedUp(length), patience, wait);
  }
  static void Look(Flight& flight, Instant now) {
    flight.Tells(&BatchProgress::shares_port)
        ? flight.port_rest_.OnBatchFound(Since(flight.start_, now))
        : flight.port_rest_.OnOtherStep();
  }
  static bool WaitsForPort(const Flight& flight) {
    return flight.Tells(&BatchProgress::waits_for_port);
  }
};

constinit const Watch kWatch = {WatchCalls::Await, WatchCalls::Look,
                                WatchCalls::WaitsForPort};

std::optional<Status> Flight::Supervise(const Batch& batch, Micros32 length,
                                        Micros32 patience, Micros& wait) {
  const int pauses = CountPauses(batch);
  for (bool last_chance = false;;) {
    const std::optional<BatchProgress> progress = bus_.batch_progress();
    const Micros32 age = Since(start_, clock_.Now());
    if (progress && IsWorthAwaiting(*progress, length)) {
      clock_.Sleep(Micros(1));
    } else if (progress ? IsOnTime(*progress, age, length, patience)
                        : IsOnTimeWithSparePoll(age, length, pauses)) {
      in_background_ = true;
      wait = pauses == 0 ? std::max(length - age, kPollPeriod) : kPollPeriod;
      return std::nullopt;
    } else if (std::exchange(last_chance, true)) {
      // It has been polled once more, as this task may have been held up.
      break;
    }
    if (const std::optional<Status> result = Poll()) return result;
  }
  bus_.Abort();
  running_ = false;
  return Cause::kTimeout;
}

const Watch& Flight::watch() const { return *bus_.internal_watch(); }

bool Flight::Tells(bool BatchProgress::*what) const {
  const std::optional<BatchProgress> now = bus_.batch_progress();
  return now && *now.*what;
}

// A bus that does not tell its progress may need a poll to end each pause.
bool Flight::IsOnTimeWithSparePoll(Micros32 age, Micros32 length, int pauses) {
  if (age <= length + kGrace + spare_polls_ * kSpareTime) return true;
  if (spare_polls_ == pauses) return false;
  ++spare_polls_;
  return true;
}

Status SendAndWait(Bus& bus, Clock& clock, const Batch& batch) {
  Flight flight(bus, clock);
  OSDKIT_TRY(flight.Start(batch));
  for (Micros wait;; clock.Sleep(wait)) {
    std::optional<Status> result = flight.Poll();
    if (!result) result = flight.Await(batch, {}, Flight::kGrace, wait);
    if (result) return *result;
  }
}

}  // namespace osdkit::internal
