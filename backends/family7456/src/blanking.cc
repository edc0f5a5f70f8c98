#include "osdkit/blanking.h"

#include <algorithm>
#include <chrono>
#include <optional>

#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/exchange.h"

namespace osdkit {
namespace {

using internal::Micros32;

constexpr Micros32 kPatience = std::chrono::milliseconds(60);
constexpr Micros32 kGiveUpFor = std::chrono::seconds(1);
// VSYNC is low for three lines in NTSC, and two and a half in PAL.
constexpr Micros32 kLongestPulse{200};
constexpr Micros32 kPollPeriod{100};
// Where the gate needs a reading and there is no MISO.
constexpr Micros32 kShortestWait{50};
// For the time from a look at the clock to the first byte.
constexpr Micros32 kMargin{20};
// Beyond this, the drift between the camera and the clock spoils a prediction.
constexpr Micros32 kLongestPrediction = std::chrono::milliseconds(500);

constexpr Micros32 FieldOf(VideoStandard standard) {
  return Micros32(standard == VideoStandard::kPal ? 20'000 : 16'683);
}

constexpr Micros32 BlankingOf(VideoStandard standard) {
  return Micros32(standard == VideoStandard::kPal ? 1'440 : 1'080);
}

// How long it is safe to sleep without missing the next vertical sync.
Micros32 TimeToNextSync(Instant now, std::optional<Instant> last_sync,
                        VideoStandard standard) {
  if (!last_sync) return {};
  const Micros32 age = now - *last_sync;
  if (age < Micros32::zero() || age > kLongestPrediction) return {};
  const Micros32 field = FieldOf(standard);
  const bool may_be_late = age >= field && age % field < 2 * kLongestPulse;
  return may_be_late ? Micros32::zero()
                     : std::max(field - age % field - kPollPeriod, Micros32());
}

}  // namespace

internal::Work internal::BlankingGate::Await(Link& link,
                                             VideoStandard standard) {
  BatchWriter& writer = link.writer();
  // An open window that cannot be used would renew the patience for good.
  if (writer.budget() < link.smallest_step()) return Work::kMore;
  const Window window =
      Ask(link.now(), standard, RoundedUp(link.smallest_step()));
  if (window.open_for != Micros32::zero()) {
    writer.Limit(window.open_for);
    return Work::kNone;
  }
  if (window.closed_for == Micros32::zero() && link.can_read()) {
    wants_status_ = true;
  } else if (writer.empty()) {
    link.Hold(std::max(window.closed_for, kShortestWait));
  }
  return Work::kAgain;
}

Micros32 internal::BlankingGate::OpenFor(Instant now,
                                         std::optional<Instant> last_sync,
                                         VideoStandard standard,
                                         Micros32 needed) {
  if (last_sync) {
    const Micros32 age = now - *last_sync;
    const Micros32 usable = BlankingOf(standard) - kMargin;
    if (age >= Micros32::zero() && age <= usable - needed) {
      patience_.Stop();
      given_up_.Stop();
      return usable - age;
    }
  }
  if (given_up_.Left(now) == Micros32::zero()) {
    if (!patience_.started()) patience_.Start(now, kPatience);
    if (patience_.Left(now) != Micros32::zero()) return {};
    patience_.Stop();
    given_up_.Start(now, kGiveUpFor);
  }
  return kGiveUpFor;
}

Blanking::Window BlankingByPin::Ask(Instant now, VideoStandard standard,
                                    Micros32 needed) {
  const std::optional<Instant> last_sync = pin_.LastFall();
  const Micros32 open_for = OpenFor(now, last_sync, standard, needed);
  if (open_for != Micros32::zero()) return {.open_for = open_for};
  return {.closed_for =
              std::max(TimeToNextSync(now, last_sync, standard), kPollPeriod)};
}

Blanking::Window BlankingByStatus::Ask(Instant now, VideoStandard standard,
                                       Micros32 needed) {
  const Micros32 open_for = OpenFor(now, last_sync_, standard, needed);
  if (open_for != Micros32::zero()) return {.open_for = open_for};
  // Once polling has begun it goes on, in case the prediction was wrong.
  return {.closed_for = searching_ ? poll_pause_.Left(now)
                                   : TimeToNextSync(now, last_sync_, standard)};
}

void BlankingByStatus::OnStatus(Instant when, bool in_vsync) {
  searching_ = !in_vsync;
  poll_pause_.Start(when, kPollPeriod);
  if (in_vsync) last_sync_ = when + -kLongestPulse;
}

Status ReadVsync(OsdDevice& osd, bool& in_vsync) {
  using internal::Stat;
  internal::Driver7456* const driver = internal::Driver7456::Behind(osd);
  if (driver == nullptr) return Cause::kUnsupported;
  auto bytes = internal::Accesses(internal::kRead<Stat>);
  OSDKIT_TRY(internal::Exchange(*driver, absl::MakeSpan(bytes)));
  if (!driver->link().can_read()) return Cause::kCannotRead;
  in_vsync = !internal::AnswerTo<Stat>(0, bytes.data())
                  .Has(internal::stat::kVsyncInactive);
  return {};
}

}  // namespace osdkit
