#include "osdkit/probe.h"

#include <array>
#include <chrono>
#include <cstdint>

#include "osdkit/font.h"
#include "osdkit/internal/flight.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit_timings.h"

namespace osdkit {
namespace internal {
namespace {

// Slow where the bus allows, so that poor wiring is left for Init() to name.
constexpr Hertz kProbeClock = Megahertz(1);
constexpr Hertz kFastestClock = Megahertz(10);
constexpr Micros kDeadline = std::chrono::milliseconds(60);
constexpr Micros kPollPeriod{100};

class Prober {
 public:
  Prober(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  Status Run(ProbedChip& chip) {
    if (!bus_.profile().can_read) return Cause::kCannotRead;
    clock_.Sleep(Micros(OSDKIT_CLONE_POWER_ON_WAIT_US));
    OSDKIT_TRY(Escape());
    Vm0 vm0(0);
    OSDKIT_TRY(AwaitIdle(vm0));

    OSDKIT_TRY(WriteVm0(vm0.With(vm0::kEnable, false)));
    const Status identified = Identify(chip);
    const Status restored = WriteVm0(vm0);
    return identified.ok() ? restored : identified;
  }

 private:
  // The answers replace `bytes`.
  Status Transfer(absl::Span<std::uint8_t> bytes,
                  std::uint8_t frame_bytes = 0) {
    const Burst burst = {
        .tx = bytes, .rx = bytes.data(), .frame_bytes = frame_bytes};
    const bool fixed = bus_.profile().fixed_clock;
    return SendAndWait(bus_, clock_,
                       {{&burst, 1}, fixed ? kFastestClock : kProbeClock});
  }

  // The host may have restarted in a run or a glyph load.
  Status Escape() {
    std::array<std::uint8_t, kGlyphBytes / 2> half{};
    for (int part = 0; part < 2; ++part) {
      half.fill(kEscape);
      OSDKIT_TRY(Transfer(absl::MakeSpan(half), 1));
    }
    return {};
  }

  Status AwaitIdle(Vm0& vm0) {
    PresencePoll presence;
    for (const Instant start = clock_.Now();; clock_.Sleep(kPollPeriod)) {
      const bool last_chance = Since(start, clock_.Now()) >= kDeadline;
      auto bytes = PresencePoll::kReads;
      OSDKIT_TRY(Transfer({bytes.data(), presence.reads().size()}));
      vm0 = AnswerTo<Vm0>(PresencePoll::kVm0Read, bytes.data());
      const Presence found = presence.OnAnswers(bytes.data());
      if (found == Presence::kAbsent) return Cause::kNoChip;
      if (found == Presence::kIdle) return Cause::kOk;
      if (found == Presence::kBusy && last_chance) return Cause::kTimeout;
    }
  }

  Status WriteVm0(Vm0 value) {
    auto bytes = Accesses(value);
    const Status status = Transfer(absl::MakeSpan(bytes));
    clock_.Sleep(Micros(OSDKIT_CLONE_DISPLAY_OFF_WAIT_US));
    return status;
  }

  // Only an AT7456E keeps CMAL[6]. The other bits tell a chip from noise.
  Status Identify(ProbedChip& chip) {
    constexpr Cmal kPattern{0x15};
    auto bytes = Accesses(kPattern | cmal::kCa8, kRead<Cmal>, Cmal(0));
    OSDKIT_TRY(Transfer(absl::MakeSpan(bytes)));
    const auto read = AnswerTo<Cmal>(1, bytes.data());
    if (read.With(cmal::kCa8, false) != kPattern) return Cause::kNoChip;
    chip = read.Has(cmal::kCa8) ? ProbedChip::kAt7456e
                                : ProbedChip::kDp7456OrMax7456;
    return {};
  }

  Bus& bus_;
  Clock& clock_;
};

}  // namespace
}  // namespace internal

ProbeResult Probe(Bus& bus, Clock& clock) {
  ProbedChip chip = ProbedChip::kNone;
  const Status status = internal::Prober(bus, clock).Run(chip);
  return {status, status.ok() ? chip : ProbedChip::kNone};
}

}  // namespace osdkit
