// What is done with the commands that a Backend lists.

#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iterator>
#include <limits>

#include "osdkit/commands.h"
#include "osdkit/internal/link.h"

namespace osdkit::internal {

inline constexpr int kListEnd = std::numeric_limits<int>::max();
inline constexpr Micros32 kLongestBusy{UINT16_MAX};

// Takes the commands of a list from number `first` up to `end`, while they fit.
class Taker final : public StartUpCommands {
 public:
  Taker(Link& link, int first, int end = kListEnd)
      : link_(link), next_(first), end_(end) {}

  void Send(absl::Span<const std::uint8_t> bytes, Micros busy) override {
    if (IsWanted() &&
        link_.writer().TryPutSelect(bytes, Narrow(busy, kLongestBusy))) {
      ++next_;
    }
  }

  // Each part that the clock can time counts as a command.
  void Wait(Micros length) override {
    constexpr Micros32 kLongestPart = std::chrono::minutes(30);
    for (; length > Micros::zero(); length -= kLongestPart) {
      if (!IsWanted()) continue;
      link_.Hold(Narrow(length, kLongestPart));
      end_ = ++next_;
    }
  }

  // The first command that is left, or kListEnd for none.
  int next() const { return next_ < listed_ ? next_ : kListEnd; }

 private:
  bool IsWanted() { return listed_++ == next_ && next_ < end_; }

  Link& link_;
  int listed_ = 0;
  int next_;
  int end_;
};

// Adds all the commands that `list` gives or, for want of room, none.
template <typename List>
bool TakeWhole(Link& link, List list) {
  const BatchWriter without = link.writer();
  Taker taker(link, 0);
  list(taker);
  if (taker.next() != kListEnd) link.writer() = without;
  return taker.next() == kListEnd;
}

// Sums up a list of commands, and sends none.
struct Tally final : StartUpCommands {
  explicit Tally(const BatchWriter& costs) : writer(costs) {}

  void Send(absl::Span<const std::uint8_t> command, Micros busy) override {
    if (command.empty() || std::ssize(command) > BatchWriter::kSureBytes ||
        busy > kLongestBusy) {
      status = {
          Cause::kInvalidArgument,
          "a command must have 1 to 32 bytes, and be busy for at most 65 ms"};
      return;
    }
    const auto size = static_cast<int>(command.size());
    const Micros32 pause = Narrow(busy, kLongestBusy);
    const Nanos32 cost = writer.Cost(size, 1) + pause;
    ++commands;
    bytes += size;
    longest = std::max(longest, size);
    total += cost;
    dearest = std::max(dearest, cost);
    longest_busy = std::max(longest_busy, pause);
  }

  void Wait(Micros length) override {
    if (length <= std::chrono::hours(24)) return;
    status = {Cause::kInvalidArgument, "a wait must be at most a day"};
  }

  const BatchWriter& writer;
  int commands = 0;
  int bytes = 0;
  int longest = 0;
  Nanos total{};
  Nanos32 dearest{};
  Micros32 longest_busy{};
  Status status;
};

}  // namespace osdkit::internal
