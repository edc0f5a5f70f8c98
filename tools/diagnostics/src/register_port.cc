#include "register_port.h"

#include <algorithm>
#include <cstddef>

#include "osdkit/font.h"
#include "osdkit/internal/flight.h"
#include "osdkit/internal/timings7456.h"
#include "osdkit_timings.h"

namespace osdkit::diagnostics {
namespace {

using std::chrono::nanoseconds;

// Twice a power-on, the longest that a chip should be busy.
constexpr Micros kDeadline{2 * OSDKIT_CLONE_POWER_ON_WAIT_US};
constexpr Micros kPollPeriod{5};
// At 10 MHz they outlast every busy time but a store's.
constexpr std::size_t kPollsInBatch = 28;

}  // namespace

BusyTime Longer(BusyTime a, BusyTime b) {
  return {std::max(a.more_than, b.more_than), std::max(a.at_most, b.at_most)};
}

Hertz RegisterPort::sclk() const { return std::min(sclk_, fastest_sclk()); }

Bytes RegisterPort::Send(absl::Span<const std::uint8_t> bytes,
                         std::uint8_t frame_bytes) {
  Bytes replies(bytes.size());
  Transfer({{.tx = bytes, .rx = replies.data(), .frame_bytes = frame_bytes}});
  return replies;
}

void RegisterPort::Reset() {
  // Ends a run or a glyph's bytes, and outlasts whatever a garbled byte began.
  Send(Bytes(kGlyphBytes, internal::kEscape), 1);
  Wait(Micros(OSDKIT_LONGEST_FIELD_US));
  Write(vm0::kSoftwareReset);
  Wait(internal::wait7456::kUnpolledReset);
}

BusyTime RegisterPort::TimeResetBy(OutputPin& pin) {
  Fail(pin.Set(Level::kLow));
  Wait(internal::wait7456::kResetPulse);
  const Instant before_rise = clock_.Now();
  Fail(pin.Set(Level::kHigh));
  const Stat busy = stat::kResetMode | stat::kCharacterMemoryBusy;
  const Access poll = Accesses(internal::kRead<Stat>);
  if (IsUseless(poll, busy.bits)) return SitOut(kDeadline);
  return KeepPolling(poll, busy.bits, before_rise, {});
}

bool RegisterPort::IsUseless(Access poll, std::uint8_t busy) const {
  const auto flags = useless_.find(poll[0]);
  return flags != useless_.end() && (flags->second & busy) != 0;
}

BusyTime RegisterPort::SitOut(Micros length) {
  Wait(length);
  return {.at_most = length};
}

void RegisterPort::Transfer(absl::Span<const Burst> bursts) {
  if (!status_.ok()) return;
  status_ = internal::SendAndWait(bus_, clock_, {bursts, sclk()});
}

// The host's clock is too coarse for a few microseconds, above all behind a
// system call. So the first polls share the command's batch, and the bus's own
// clock times them.
BusyTime RegisterPort::TimeUntilClear(Access command, Access poll,
                                      std::uint8_t busy) {
  if (IsUseless(poll, busy)) {
    Send(command);
    return SitOut(unpolled_wait_);
  }
  Bytes polls;
  for (std::size_t i = 0; i < kPollsInBatch; ++i) {
    polls.insert(polls.end(), poll.begin(), poll.end());
  }
  Bytes replies(polls.size());
  const Instant before_command = clock_.Now();
  Transfer({{.tx = command}, {.tx = polls, .rx = replies.data()}});

  const nanoseconds byte_time =
      nanoseconds(std::chrono::seconds(8)) / sclk().value;
  BusyTime bounds;
  for (std::size_t i = 1; i < replies.size(); i += 2) {
    // The chip takes its sample somewhere between the two bytes' starts.
    const nanoseconds reply_start =
        bus_.profile().select_cost + byte_time * static_cast<int>(i);
    if ((replies[i] & busy) == 0) {
      bounds.at_most = reply_start + byte_time;
      return bounds;
    }
    bounds.more_than = reply_start - byte_time;
  }
  return KeepPolling(poll, busy, before_command, bounds);
}

BusyTime RegisterPort::KeepPolling(Access poll, std::uint8_t busy,
                                   Instant before_command, BusyTime so_far) {
  const Instant after_batch = clock_.Now();
  BusyTime bounds = so_far;
  for (Instant asked = after_batch; (Send(poll)[1] & busy) != 0;
       asked = clock_.Now()) {
    bounds.more_than = so_far.more_than + (asked - after_batch);
    if (bounds.more_than > kDeadline) {
      status_ = {Cause::kTimeout, "the chip stayed busy for 100 ms"};
    }
    Wait(kPollPeriod);
  }
  bounds.at_most = clock_.Now() - before_command;
  return bounds;
}

}  // namespace osdkit::diagnostics
