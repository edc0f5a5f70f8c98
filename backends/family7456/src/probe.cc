#include "osdkit/probe.h"

#include <array>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <utility>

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

// It keeps the first failure, after which its steps send nothing.
class Prober {
 public:
  Prober(Bus& bus, Clock& clock, Hertz max_clock)
      : bus_(bus), clock_(clock), max_clock_(max_clock) {}

  ProbeResult Run() {
    clock_.Sleep(wait7456::kPowerOn);
    Escape();
    AwaitIdle();
    // A glyph load outlasts its bytes, and allows no other write.
    if (dmm_.Has(dmm::kGlyphAutoIncrement)) Write(dmm::kSixteenBit);
    Write(vm0::Hidden(vm0_));
    if (!status_.ok()) return {status_};

    const ProbedChip chip = Identify();
    const Status identified = std::exchange(status_, {});
    Write(vm0_);
    if (!identified.ok()) status_ = identified;
    return {status_, status_.ok() ? chip : ProbedChip::kNone};
  }

 private:
  // The answers replace `bytes`.
  void Transfer(std::uint8_t* bytes, std::size_t size,
                std::uint8_t frame_bytes = 0) {
    if (!status_.ok()) return;
    const Burst burst = {
        .tx = {bytes, size}, .rx = bytes, .frame_bytes = frame_bytes};
    status_ = SendAndWait(bus_, clock_, {{&burst, 1}, max_clock_});
  }

  // The host may have restarted in a run or a glyph load.
  void Escape() {
    std::array<std::uint8_t, kGlyphBytes / 2> half;
    for (int part = 0; part < 2; ++part) {
      half.fill(kEscape);
      Transfer(half.data(), half.size(), 1);
    }
  }

  // A flag that outlasts the deadline is left for Identify() to judge.
  void AwaitIdle() {
    for (const Instant start = clock_.Now();; clock_.Sleep(kPollPeriod)) {
      const bool last_chance = Since(start, clock_.Now()) >= kDeadline;
      auto bytes = PresencePoll::kReads;
      Transfer(bytes.data(), presence_.reads().size());
      if (!status_.ok()) return;
      dmm_ = AnswerTo<Dmm>(PresencePoll::kDmmRead, bytes.data());
      vm0_ = AnswerTo<Vm0>(PresencePoll::kVm0Read, bytes.data());
      const Presence found = presence_.OnAnswers(bytes.data());
      if (found == Presence::kAbsent) status_ = Cause::kNoChip;
      if (found == Presence::kAbsent || found == Presence::kIdle) return;
      if (found == Presence::kBusy && last_chance) presence_.TakeShownAsStuck();
    }
  }

  template <typename Value>
  void Write(Value value) {
    if (!status_.ok()) return;
    auto bytes = Accesses(value);
    Transfer(bytes.data(), bytes.size());
    clock_.Sleep(wait7456::kDisplayOff);
  }

  // Only an AT7456E keeps CMAL[6]. The other bits tell a chip from noise.
  ProbedChip Identify() {
    constexpr Cmal kPattern{0x15};
    auto bytes = Accesses(kPattern | cmal::kCa8, kRead<Cmal>, Cmal(0));
    Transfer(bytes.data(), bytes.size());
    const auto read = AnswerTo<Cmal>(1, bytes.data());
    if (read == (kPattern | cmal::kCa8)) return ProbedChip::kAt7456e;
    if (read != kPattern) ExpectNewVm0();
    return ProbedChip::kDp7456OrMax7456;
  }

  // For a chip that does not read CMAL back: every driver reads VM0.
  void ExpectNewVm0() {
    const Vm0 other = vm0::Hidden(vm0_).With(vm0::kPal, !vm0_.Has(vm0::kPal));
    Write(other);
    auto bytes = Accesses(kRead<Vm0>);
    Transfer(bytes.data(), bytes.size());
    if (!status_.ok() || AnswerTo<Vm0>(0, bytes.data()) == other) return;
    status_ = presence_.any_stuck() ? Cause::kTimeout : Cause::kNoChip;
  }

  Bus& bus_;
  Clock& clock_;
  Hertz max_clock_;
  Status status_;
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
  const BusProfile profile = bus.profile();
  if (!profile.can_read) return {Cause::kCannotRead};
  return internal::Prober(bus, clock,
                          profile.fixed_clock ? internal::kFastestClock
                                              : internal::kProbeClock)
      .Run();
}

}  // namespace osdkit
