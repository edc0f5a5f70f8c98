#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "checks.h"
#include "osdkit_timings.h"

namespace osdkit::diagnostics {
namespace {

using std::chrono::nanoseconds;

// A busy time can depend on where in a video line the command falls, so trials
// are spaced by a time that no line or field divides.
constexpr int kTrials = 16;
constexpr Micros kTrialSpacing{1'009};
// The longest glyph load of a MAX7456, and the shortest of a DP7456, with room
// for error.
constexpr Micros kMax7456Load{2};
constexpr Micros kDp7456Load{16};

BusyTime Longest(RegisterPort& port, const std::function<BusyTime()>& trial) {
  BusyTime longest;
  for (int i = 0; i < kTrials; ++i) {
    longest = Longer(longest, trial());
    port.Wait(kTrialSpacing);
  }
  return longest;
}

bool SeenBusy(BusyTime time) { return time.more_than != nanoseconds::zero(); }

std::string Describe(BusyTime time) {
  using Fractional = std::chrono::duration<double, std::micro>;
  const std::string upper =
      absl::StrFormat("%.1f us", Fractional(time.at_most).count());
  if (!SeenBusy(time)) return "under " + upper;
  return absl::StrFormat("%.1f to %s", Fractional(time.more_than).count(),
                         upper);
}

Finding Judge(const char* operation, BusyTime time, int fixed_wait_us) {
  const Micros wait(fixed_wait_us);
  Finding finding = Decide(
      absl::StrFormat("%s takes at most %d us", operation, fixed_wait_us),
      time.more_than < wait, Describe(time));
  if (finding.verdict == Verdict::kHolds && time.at_most > wait) {
    finding.verdict = Verdict::kUndecided;
    finding.detail += ", which is as closely as this bus can poll";
  }
  return finding;
}

// The datasheet forbids traffic during a reset, so it cannot be polled.
Finding CheckReset(RegisterPort& port) {
  port.Write(internal::Vm1(0));
  port.Write(vm0::kSoftwareReset);
  port.Wait(Micros(OSDKIT_CLONE_RESET_WAIT_US));
  const bool done = !port.Read<Vm0>().Has(vm0::kSoftwareReset) &&
                    port.Read<internal::Vm1>() == internal::vm1::kDefault;
  return Decide(absl::StrFormat("a software reset takes at most %d us",
                                OSDKIT_CLONE_RESET_WAIT_US),
                done);
}

Finding TellDp7456FromMax7456(BusyTime load) {
  const char* claim = "its load time tells which 256-glyph chip this is";
  if (load.more_than > kMax7456Load)
    return Decide(claim, true, "likely a dp7456");
  if (load.at_most < kDp7456Load)
    return Decide(claim, true, "likely a max7456");
  return {Verdict::kUndecided, claim, "this bus is too slow to tell"};
}

}  // namespace

Finding CheckFlagsClear(RegisterPort& port) {
  std::vector<std::string> stuck;
  const auto check = [&]<typename Source>(const char* name, Source flag) {
    // Noise would not set it every time.
    for (int i = 0; i < kTrials; ++i) {
      if (!port.Read<Source>().Has(flag)) return;
      port.Wait(kTrialSpacing);
    }
    port.StopPolling(flag, Micros(OSDKIT_LONGEST_FIELD_US));
    stuck.push_back(absl::StrFormat("%s stays set", name));
  };
  check("STAT[6]", stat::kResetMode);
  check("STAT[5]", stat::kCharacterMemoryBusy);
  port.Write(dmm::kClear);
  port.Wait(Micros(OSDKIT_LONGEST_FIELD_US));
  check("DMM[2]", dmm::kClear);
  return Decide("the busy flags clear", stuck.empty(),
                absl::StrJoin(stuck, ", "));
}

Finding CheckWhatMakesBusy(RegisterPort& port) {
  const char* claim = "only a change of VM0[3] makes the chip busy";
  BusyTime unchanged;
  const BusyTime changed = Longest(port, [&] {
    const BusyTime on = port.Run(vm0::kEnable);
    unchanged = Longer(unchanged, port.Run(vm0::kEnable | vm0::kPal));
    const BusyTime off = port.Run(vm0::kPal);
    unchanged = Longer(unchanged, port.Run(Vm0(0)));
    return Longer(on, off);
  });
  if (SeenBusy(unchanged)) {
    return Decide(claim, false, "another write took " + Describe(unchanged));
  }
  if (SeenBusy(changed)) return Decide(claim, true);
  return {Verdict::kUndecided, claim, "it was not seen busy after a change"};
}

Finding CheckResetPin(RegisterPort& port, OutputPin* pin) {
  const char* claim = "the RESET pin resets the chip";
  if (pin == nullptr) return {Verdict::kUndecided, claim, "needs --reset-gpio"};
  port.Write(internal::Vm1(0));
  const BusyTime time = port.TimeResetBy(*pin);
  if (port.Read<internal::Vm1>() != internal::vm1::kDefault) {
    return Decide(claim, false, "check its wire and the line's number");
  }
  return Judge("a reset by pin", time, OSDKIT_CLONE_POWER_ON_WAIT_US);
}

Findings MeasureBusyTimes(RegisterPort& port, ProbedChip chip,
                          std::optional<BusyTime> store_time) {
  const BusyTime clear =
      Longest(port, [&] { return port.Time(dmm::kClear, dmm::kClear); });
  BusyTime on;
  const BusyTime off = Longest(port, [&] {
    on = Longer(on, port.Run(vm0::kEnable));
    return port.Run(Vm0(0));
  });
  const BusyTime load = Longest(port, [&] { return port.Run(cmm::kLoad); });

  Findings findings = {
      CheckReset(port), Judge("a clear", clear, OSDKIT_CLONE_CLEAR_WAIT_US),
      Judge("display on", on, OSDKIT_CLONE_DISPLAY_ON_WAIT_US),
      Judge("display off", off, OSDKIT_CLONE_DISPLAY_OFF_WAIT_US),
      Judge("a glyph load", load, OSDKIT_CLONE_LOAD_WAIT_US)};
  const bool at7456e = chip == ProbedChip::kAt7456e;
  if (store_time) {
    const bool clone = at7456e || load.more_than > kMax7456Load;
    findings.push_back(Judge(
        "a glyph store", *store_time,
        clone ? OSDKIT_CLONE_STORE_WAIT_US : OSDKIT_MAX7456_STORE_WAIT_US));
  }
  if (!at7456e) findings.push_back(TellDp7456FromMax7456(load));
  return findings;
}

}  // namespace osdkit::diagnostics
