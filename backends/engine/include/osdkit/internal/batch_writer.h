#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/units.h"

namespace osdkit::internal {

// Builds one batch at a time, within the transmit buffer, the bus's limit and
// what is left of a step's budget of bus time.
class BatchWriter {
 public:
  BatchWriter(absl::Span<std::uint8_t> bytes, absl::Span<Burst> bursts)
      : bytes_(bytes.data()),
        bursts_(bursts.data()),
        capacity_(static_cast<std::uint16_t>(bytes.size())),
        burst_capacity_(static_cast<std::uint16_t>(bursts.size())) {}

  // Takes the costs of a bus that may clock at up to `max_clock`.
  void SetBus(const BusProfile& bus, Hertz max_clock);

  Nanos byte_cost() const { return byte_cost_; }
  Nanos select_cost() const { return select_cost_; }
  Nanos Cost(int bytes, int selects) const {
    return bytes * byte_cost_ + selects * select_cost_;
  }

  // The bus time left to this batch and the later ones of its step.
  Nanos budget() const { return budget_; }
  void SetBudget(Nanos budget) { budget_ = budget; }

  void Clear() {
    size_ = 0;
    burst_count_ = 0;
    open_ = false;
  }
  bool empty() const { return size_ == 0; }

  // Where the next byte goes.
  std::uint8_t* end() { return bytes_ + size_; }

  // How many more bytes fit back to back, under the open select or a new one.
  int Room() const {
    if (!open_ && burst_count_ == burst_capacity_) return 0;
    return Fit(0, budget_ - (open_ ? Nanos() : select_cost_), byte_cost_);
  }

  // Adds the `size` bytes that were written at end(), within Room().
  void Commit(int size);

  // Adds all of the bytes under the open select or a new one, or else none.
  bool Append(absl::Span<const std::uint8_t> bytes);
  bool Append(std::initializer_list<std::uint8_t> bytes) {
    return Append(absl::Span<const std::uint8_t>(bytes.begin(), bytes.size()));
  }

  // Has the answers to the open select's bytes stored over them.
  void KeepAnswers() {
    Burst& burst = bursts_[burst_count_ - 1];
    burst.rx = bytes_ + (burst.tx.data() - bytes_);
  }

  // After the batch: its bytes, or the answers to them.
  const std::uint8_t* answers() const { return bytes_; }

  // How many bytes fit with a select each, after `lead` more under one select.
  int StrobeRoom(int lead) const;

  // As Commit(), within StrobeRoom(), for bytes that have a select each.
  void CommitStrobed(int size);

  // How many bytes of `each` bus time fit after `lead` bytes and `lead_cost`,
  // where all take `bursts` bursts of their own.
  int BurstRoom(int bursts, int lead, Nanos lead_cost, Nanos each) const;

  // As Commit(), for a burst that is framed and timed as `shape` and takes
  // `cost` of bus time.
  void CommitBurst(int size, const Burst& shape, Nanos cost);

  Batch batch() const { return {{bursts_, burst_count_}, max_clock_}; }

 private:
  int Fit(int lead, Nanos time, Nanos each) const {
    const int space = limit_ - size_ - lead;
    return std::max(0, std::min<int>(space, time / each));
  }

  std::uint8_t* bytes_;
  Burst* bursts_;
  Hertz max_clock_;
  Nanos byte_cost_{1};
  Nanos select_cost_{};
  Nanos budget_{};
  std::uint16_t capacity_;
  std::uint16_t burst_capacity_;
  std::uint16_t limit_ = 0;
  std::uint16_t size_ = 0;
  std::uint16_t burst_count_ = 0;
  // More bytes may join the last burst.
  bool open_ = false;
};

}  // namespace osdkit::internal
