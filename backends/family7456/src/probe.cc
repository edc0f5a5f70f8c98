#include "osdkit/probe.h"

#include <array>
#include <chrono>
#include <cstdint>

#include "osdkit/font.h"
#include "osdkit/internal/flight.h"
#include "osdkit/internal/presence7456.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit {
namespace internal {
namespace {

// Slow where the bus allows, so that poor wiring is left for Init() to name.
constexpr Hertz kProbeClock = Megahertz(1);
constexpr Hertz kFastestClock = Megahertz(10);
constexpr Micros32 kDeadline = std::chrono::milliseconds(60);
constexpr Micros32 kPollPeriod{100};

class Prober {
 public:
  Prober(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  Status Run(ProbedChip& chip) {
    if (!bus_.profile().can_read) return Cause::kCannotRead;
    clock_.Sleep(wait7456::kPowerOn);
    OSDKIT_TRY(Escape());
    OSDKIT_TRY(AwaitIdle());
    // A glyph load outlasts its bytes, and allows no other write.
    if (dmm_.Has(dmm::kGlyphAutoIncrement)) OSDKIT_TRY(Write(dmm::kSixteenBit));

    OSDKIT_TRY(Write(vm0::Hidden(vm0_)));
    const Status identified = Identify(chip);
    const Status restored = Write(vm0_);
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

  // A flag that outlasts the deadline is left for Identify() to judge.
  Status AwaitIdle() {
    for (const Instant start = clock_.Now();; clock_.Sleep(kPollPeriod)) {
      const bool last_chance = Since(start, clock_.Now()) >= kDeadline;
      auto bytes = PresencePoll::kReads;
      OSDKIT_TRY(Transfer({bytes.data(), presence_.reads().size()}));
      dmm_ = AnswerTo<Dmm>(PresencePoll::kDmmRead, bytes.data());
      vm0_ = AnswerTo<Vm0>(PresencePoll::kVm0Read, bytes.data());
      const Presence found = presence_.OnAnswers(bytes.data());
      if (found == Presence::kAbsent) return Cause::kNoChip;
      if (found == Presence::kIdle) return Cause::kOk;
      if (found == Presence::kBusy && last_chance) presence_.TakeShownAsStuck();
    }
  }

  template <typename Value>
  Status Write(Value value) {
    auto bytes = Accesses(value);
    const Status status = Transfer(absl::MakeSpan(bytes));
    clock_.Sleep(wait7456::kDisplayOff);
    return status;
  }

  // Only an AT7456E keeps CMAL[6]. The other bits tell a chip from noise.
  Status Identify(ProbedChip& chip) {
    constexpr Cmal kPattern{0x15};
    auto bytes = Accesses(kPattern | cmal::kCa8, kRead<Cmal>, Cmal(0));
    OSDKIT_TRY(Transfer(absl::MakeSpan(bytes)));
    const auto read = AnswerTo<Cmal>(1, bytes.data());
    chip = read == (kPattern | cmal::kCa8) ? ProbedChip::kAt7456e
                                           : ProbedChip::kDp7456OrMax7456;
    if (read.With(cmal::kCa8, false) == kPattern) return {};
    return ExpectNewVm0();
  }

  // For a chip that does not read CMAL back: every driver reads VM0.
  Status ExpectNewVm0() {
    const Vm0 other = vm0::Hidden(vm0_).With(vm0::kPal, !vm0_.Has(vm0::kPal));
    OSDKIT_TRY(Write(other));
    auto bytes = Accesses(kRead<Vm0>);
    OSDKIT_TRY(Transfer(absl::MakeSpan(bytes)));
    if (AnswerTo<Vm0>(0, bytes.data()) == other) return {};
    return presence_.any_stuck() ? Cause::kTimeout : Cause::kNoChip;
  }

  Bus& bus_;
  Clock& clock_;
  PresencePoll presence_;
  // As they were found.
  Dmm dmm_{0};
  Vm0 vm0_{0};
};

}  // namespace

void ReleaseReset(const Options7456& options, Clock& clock) {
  if (options.reset_pin == nullptr) return;
  // It may have gone low just now. If it fails, no chip is found.
  clock.Sleep(wait7456::kResetPulse);
  options.reset_pin->Set(Level::kHigh).IgnoreError();
}

}  // namespace internal

ProbeResult Probe(Bus& bus, Clock& clock) {
  ProbedChip chip = ProbedChip::kNone;
  const Status status = internal::Prober(bus, clock).Run(chip);
  return {status, status.ok() ? chip : ProbedChip::kNone};
}

}  // namespace osdkit
