#include "osdkit/blanking.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "osdkit/internal/driver7456.h"

namespace osdkit {
namespace {

constexpr Micros kPatience = std::chrono::milliseconds(60);
constexpr Micros kGiveUpFor = std::chrono::seconds(1);
// VSYNC is low for three lines in NTSC, and two and a half in PAL.
constexpr Micros kLongestPulse{200};
constexpr Micros kPollPeriod{100};
// Where the gate needs a reading and there is no MISO.
constexpr Micros kShortestWait{50};
// For the time from a look at the clock to the first byte.
constexpr Micros kMargin{20};
// Beyond this, the drift between the camera and the clock spoils a prediction.
constexpr Micros kLongestPrediction = std::chrono::milliseconds(500);

constexpr Micros FieldOf(VideoStandard standard) {
  return Micros(standard == VideoStandard::kPal ? 20'000 : 16'683);
}

constexpr Micros BlankingOf(VideoStandard standard) {
  return Micros(standard == VideoStandard::kPal ? 1'440 : 1'080);
}

// How long it is safe to sleep without missing the next vertical sync.
Micros TimeToNextSync(Instant now, std::optional<Instant> last_sync,
                      VideoStandard standard) {
  if (!last_sync) return {};
  const Micros age = now - *last_sync;
  if (age < Micros::zero() || age > kLongestPrediction) return {};
  const Micros field = FieldOf(standard);
  const bool may_be_late = age >= field && age % field < 2 * kLongestPulse;
  return may_be_late ? Micros::zero()
                     : std::max(field - age % field - kPollPeriod, Micros());
}

}  // namespace

internal::Work internal::BlankingGate::Await(Driver7456& driver) {
  BatchWriter& writer = driver.writer();
  // An open window that cannot be used would renew the patience for good.
  if (writer.budget() < driver.smallest_step()) return Work::kMore;
  const Window window = Ask(driver.clock().Now(), driver.output(),
                            std::chrono::ceil<Micros>(driver.smallest_step()));
  if (window.open_for != Micros::zero()) {
    writer.Limit(window.open_for);
    return Work::kNone;
  }
  if (window.closed_for == Micros::zero() && driver.can_read()) {
    driver.check().ReadVsyncNext();
  } else if (writer.empty()) {
    driver.Hold(std::max(window.closed_for, kShortestWait));
  }
  return Work::kAgain;
}

Micros internal::BlankingGate::OpenFor(Instant now,
                                       std::optional<Instant> last_sync,
                                       VideoStandard standard, Micros needed) {
  if (last_sync) {
    const Micros age = now - *last_sync;
    const Micros usable = BlankingOf(standard) - kMargin;
    if (age >= Micros::zero() && age <= usable - needed) {
      patience_.Stop();
      given_up_.Stop();
      return usable - age;
    }
  }
  if (given_up_.Left(now) == Micros::zero()) {
    if (!patience_.started()) patience_.Start(now, kPatience);
    if (patience_.Left(now) != Micros::zero()) return {};
    patience_.Stop();
    given_up_.Start(now, kGiveUpFor);
  }
  return kGiveUpFor;
}

Blanking::Window BlankingByPin::Ask(Instant now, VideoStandard standard,
                                    Micros needed) {
  const std::optional<Instant> last_sync = pin_.LastFall();
  const Micros open_for = OpenFor(now, last_sync, standard, needed);
  if (open_for != Micros::zero()) return {.open_for = open_for};
  return {.closed_for =
              std::max(TimeToNextSync(now, last_sync, standard), kPollPeriod)};
}

Blanking::Window BlankingByStatus::Ask(Instant now, VideoStandard standard,
                                       Micros needed) {
  const Micros open_for = OpenFor(now, last_sync_, standard, needed);
  if (open_for != Micros::zero()) return {.open_for = open_for};
  // Once polling has begun it goes on, in case the prediction was wrong.
  return {.closed_for = searching_ ? poll_pause_.Left(now)
                                   : TimeToNextSync(now, last_sync_, standard)};
}

void BlankingByStatus::OnStatus(Instant when, bool in_vsync) {
  searching_ = !in_vsync;
  poll_pause_.Start(when, kPollPeriod);
  if (in_vsync) last_sync_ = when + -kLongestPulse;
}

}  // namespace osdkit
