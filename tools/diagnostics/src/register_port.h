#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <map>
#include <vector>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/pins.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit::diagnostics {

using internal::Accesses;
using internal::Cmah;
using internal::Cmal;
using internal::Cmdi;
using internal::Cmdo;
using internal::Dmah;
using internal::Dmal;
using internal::Dmdi;
using internal::Dmdo;
using internal::Dmm;
using internal::Stat;
using internal::Vm0;
namespace attribute = internal::attribute;
namespace cmal = internal::cmal;
namespace cmm = internal::cmm;
namespace dmah = internal::dmah;
namespace dmm = internal::dmm;
namespace stat = internal::stat;
namespace vm0 = internal::vm0;

using Bytes = std::vector<std::uint8_t>;

// The bounds that polling puts on a busy time.
struct BusyTime {
  // Zero where the chip was never seen busy.
  std::chrono::nanoseconds more_than = {};
  std::chrono::nanoseconds at_most = {};
};

// Bounds on the longer of two busy times.
BusyTime Longer(BusyTime a, BusyTime b);

// A 7456's registers without a driver, whose assumptions are what is on trial.
// After the first error nothing more is sent and every byte reads as 0, so a
// check reads as its sequence, and status() is looked at once.
class RegisterPort {
 public:
  RegisterPort(Bus& bus, Clock& clock) : bus_(bus), clock_(clock) {}

  Status status() const { return status_; }
  void Fail(Status why) {
    if (status_.ok()) status_ = why;
  }
  void ClearError() { status_ = {}; }

  // 1 MHz at first, and never above the bus's.
  Hertz sclk() const;
  void set_sclk(Hertz sclk) { sclk_ = sclk; }
  Hertz fastest_sclk() const { return bus_.profile().clock; }

  // Returns the replies. `frame_bytes` is as in a Burst.
  Bytes Send(absl::Span<const std::uint8_t> bytes,
             std::uint8_t frame_bytes = 0);

  // One select for each value: the datasheet's own framing.
  template <typename... Values>
  void Write(Values... values) {
    Send(Accesses(values...), 2);
  }

  template <typename Source>
  Source Read() {
    return Source(Send(Accesses(internal::kRead<Source>))[1]);
  }

  // Writes `command`, and polls until the bit `busy` is clear.
  template <typename Command, typename Source>
  BusyTime Time(Command command, Source busy) {
    return TimeUntilClear(Accesses(command), Accesses(internal::kRead<Source>),
                          busy.bits);
  }

  // Writes `command`, and waits for STAT[5], however long this chip takes.
  template <typename Command>
  BusyTime Run(Command command) {
    return Time(command, stat::kCharacterMemoryBusy);
  }

  // From now on, what would poll this flag waits for `instead`.
  template <typename Source>
  void StopPolling(Source flag, Micros instead) {
    useless_[internal::kRead<Source>.kAddress] |= flag.bits;
    unpolled_wait_ = instead;
  }

  // Pulses RESET, and polls until the chip is ready.
  BusyTime TimeResetBy(OutputPin& pin);

  void Wait(Micros length) { clock_.Sleep(length); }

  // From any state to the defaults, which have the display off.
  void Reset();

 private:
  using Access = std::array<std::uint8_t, 2>;

  void Transfer(absl::Span<const Burst> bursts);
  bool IsUseless(Access poll, std::uint8_t busy) const;
  BusyTime SitOut(Micros length);
  BusyTime TimeUntilClear(Access command, Access poll, std::uint8_t busy);
  BusyTime KeepPolling(Access poll, std::uint8_t busy, Instant before_command,
                       BusyTime so_far);

  Bus& bus_;
  Clock& clock_;
  Hertz sclk_ = Megahertz(1);
  Status status_;
  // Flags, by their register's read address.
  std::map<std::uint8_t, std::uint8_t> useless_;
  Micros unpolled_wait_{};
};

}  // namespace osdkit::diagnostics
