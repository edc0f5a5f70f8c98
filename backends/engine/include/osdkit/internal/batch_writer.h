#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/internal/durations.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// Builds one batch at a time, within a budget of bus time. Bytes gather under
// one select until a burst is ended. Whoever puts bytes asks for room first.
class BatchWriter {
 public:
  // Every transmit buffer and every bus takes so many, in two bursts.
  static constexpr int kSureBytes = 32;

  BatchWriter(absl::Span<std::uint8_t> bytes, absl::Span<Burst> bursts)
      : burst_capacity_(static_cast<std::uint8_t>(bursts.size())),
        capacity_(static_cast<std::uint16_t>(bytes.size())),
        bytes_(bytes.data()),
        bursts_(bursts.data()) {}

  // Takes the costs of a bus that may clock at up to `max_clock`.
  void SetBus(const BusProfile& bus, Hertz max_clock);

  Nanos32 byte_cost() const { return byte_cost_; }
  Nanos32 select_cost() const { return select_cost_; }
  Nanos32 Cost(int bytes, int selects) const {
    return bytes * byte_cost_ + selects * select_cost_;
  }

  // Starts an empty batch that may take `budget`.
  void Begin(Nanos32 budget) {
    end_ = open_ = bytes_;
    burst_count_ = set_aside_ = 0;
    keep_answers_ = false;
    spent_ = {};
    budget_ = budget;
  }
  Nanos32 budget() const { return budget_; }
  // Lowers the budget of the whole batch.
  void Limit(Nanos32 budget) { budget_ = std::min(budget_, budget); }
  // Charges the batch as if it held at least so many bytes by now.
  void SetAside(int bytes) {
    set_aside_ = static_cast<std::uint8_t>(std::max(bytes - size(), 0));
    spent_ += set_aside_ * byte_cost_;
  }
  // The same by bus time.
  void ChargeAtLeast(Nanos32 time) { spent_ = std::max(spent_, time); }

  bool empty() const { return end_ == bytes_; }
  int size() const { return static_cast<int>(end_ - bytes_); }
  // Where the next byte goes, for a caller that stores bytes itself.
  std::uint8_t* end() const { return end_; }
  void SetEnd(std::uint8_t* end) { end_ = end; }

  void Put(unsigned byte) { *end_++ = static_cast<std::uint8_t>(byte); }
  void Put(unsigned first, unsigned second) {
    std::uint8_t* out = end_;
    end_ = out + 2;
    out[0] = static_cast<std::uint8_t>(first);
    out[1] = static_cast<std::uint8_t>(second);
  }

  // Both add all of `bytes` or, for want of room, none: under the open select,
  // or under one of their own that `settle` follows.
  bool TryPut(absl::Span<const std::uint8_t> bytes);
  bool TryPutSelect(absl::Span<const std::uint8_t> bytes, Micros32 settle = {});

  bool has_bursts(int count) const {
    return burst_count_ + count <= burst_capacity_;
  }

  // How many bytes of `each` bus time fit after `lead` more under the open
  // select, with `bursts` bursts and `extra` bus time to spare. May be
  // negative.
  int Fit(int lead, Nanos32 each, int bursts, Nanos32 extra) const {
    if (!has_bursts(bursts)) return 0;
    const int space = limit_ - size() - set_aside_ - lead;
    const int gathered = static_cast<int>(end_ - open_) + lead;
    const Nanos32 left = budget_ - spent_ - extra - gathered * byte_cost_;
    return left.count() < 0
               ? 0
               : std::min(space, Quotient(left.count(), each.count()));
  }

  // How many more bytes fit under the open select, with a burst to spare.
  int Room() const;

  // How many bytes fit with a select each, after `lead` more under the open
  // one.
  int StrobeRoom(int lead) const;

  // Makes a burst of the gathered bytes, and charges their own time, `each`
  // more for every byte, and `extra`.
  Burst& EndBurst(Nanos32 each, Nanos32 extra) {
    const auto size = static_cast<int>(end_ - open_);
    spent_ += size * (byte_cost_ + each) + extra;
    Burst& burst = *new (bursts_ + burst_count_++)
                       Burst{.tx = {open_, static_cast<std::size_t>(size)}};
    open_ = end_;
    return burst;
  }

  // The same for one select, if there are any bytes, and for a select a byte.
  void EndSelect() {
    if (end_ != open_) EndBurst({}, select_cost_);
  }
  void EndStrobes() { EndBurst(select_cost_, {}).frame_bytes = 1; }

  // Both have answers stored over the bytes that were sent: those to the first
  // burst, or to all so far.
  void KeepAnswers() { keep_answers_ = true; }
  void KeepAnswersOfEndedBursts();
  const std::uint8_t* answers() const { return bytes_; }

  // Ends the batch, which is not empty.
  Batch Finish() {
    EndSelect();
    if (keep_answers_) bursts_[0].rx = bytes_;
    return batch();
  }

  // The bursts that have been ended, and their bus time.
  Batch batch() const { return {{bursts_, burst_count_}, max_clock_}; }
  Nanos32 spent() const { return spent_; }

 private:
  std::uint8_t burst_capacity_;
  std::uint8_t burst_count_ = 0;
  std::uint8_t set_aside_ = 0;
  bool keep_answers_ = false;
  std::uint16_t capacity_;
  std::uint16_t limit_ = 0;
  std::uint8_t* bytes_;
  Burst* bursts_;
  // The gathered bytes.
  std::uint8_t* open_ = nullptr;
  std::uint8_t* end_ = nullptr;
  Hertz max_clock_;
  Nanos32 byte_cost_{};
  Nanos32 select_cost_{};
  Nanos32 budget_{};
  Nanos32 spent_{};
};

}  // namespace osdkit::internal
