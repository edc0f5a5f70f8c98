#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>

#include "osdkit/bus.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/sim/sim_clock.h"
#include "osdkit/sim/time.h"
#include "osdkit/status.h"

namespace osdkit::sim {

// A microcontroller's SPI port, and Linux's spidev.
inline constexpr BusProfile kMcuBus = {.select_cost = Nanos(200)};
inline constexpr BusProfile kLinuxBus = {
    .select_cost = std::chrono::microseconds(10), .max_batch_bytes = 4'096};

// Sees what reaches a chip's pins, in the order of time.
class WireObserver {
 public:
  // Chip select falls, a byte is clocked, and chip select rises.
  virtual void OnSelect(Time time, Hertz clock) = 0;
  virtual void OnByte(std::uint8_t mosi, std::uint8_t miso, Time start,
                      Time end) = 0;
  virtual void OnDeselect(Time time) = 0;

 protected:
  ~WireObserver() = default;
};

// The SPI lines that several buses share. Their batches take turns on it.
class Wire {
 private:
  friend class SimBus;

  Time free_at_ = {};
};

// When a batch is sent.
enum class Completion : std::uint8_t {
  // In Start(), which advances the clock.
  kBlocking,
  // As the clock advances, like DMA: each byte is read when its turn comes.
  kLater,
};

// What the host reads on MISO.
enum class Miso : std::uint8_t { kWorking, kStuckLow, kStuckHigh };

// How a SimBus behaves. What it points to must outlive the bus.
struct BusOptions {
  BusProfile profile = kMcuBus;
  Completion completion = Completion::kBlocking;
  // Null for lines of its own.
  Wire* wire = nullptr;
  WireObserver* observer = nullptr;
};

// What a SimBus has carried.
struct BusCounters {
  // Calls to Start(), and those refused for breaking the contract of Bus.
  std::int64_t batches = 0;
  std::int64_t misuses = 0;
  std::int64_t selects = 0;
  std::int64_t bytes = 0;
  // For how long the bus was held: bytes, selects and pauses.
  Time bus_time = {};

  friend bool operator==(const BusCounters&, const BusCounters&) = default;
};

// A Bus with a chip model at its far end. A byte takes eight clock periods, and
// the select cost follows each rise of chip select, overlapping any pause. A
// batch that breaks the contract of Bus fails with Cause::kInvalidArgument.
class SimBus final : public Bus {
 public:
  // `clock` and `chip` must outlive the bus.
  SimBus(SimClock& clock, ChipModel& chip, const BusOptions& options = {});
  SimBus(const SimBus&) = delete;
  SimBus& operator=(const SimBus&) = delete;
  ~SimBus();

  BusProfile profile() const override { return options_.profile; }
  Status Start(const Batch& batch) override;
  std::optional<Status> Poll() override;
  std::optional<BatchProgress> batch_progress() const override;
  void Abort() override;

  const BusCounters& counters() const { return counters_; }
  void ResetCounters() { counters_ = {}; }
  // Null for none.
  void SetObserver(WireObserver* observer) { options_.observer = observer; }

  // ---- Faults. A batch that fails reports Cause::kBusError.

  // After `count` more batches, one fails without sending a byte.
  void FailAfterBatches(std::int64_t count) { batches_to_failure_ = count; }
  // After `count` more bytes, the batch that has a byte to send fails instead.
  void FailAfterBytes(std::int64_t count) { bytes_to_failure_ = count; }
  // The same, and so does every later batch, as if the host had stopped there.
  void CutAfterBytes(std::int64_t count);
  // Batches send nothing and never finish.
  void Stall() { stalled_ = true; }
  void SetMiso(Miso miso) { miso_ = miso; }
  // Above `clock`, the wiring flips a bit in a quarter of the bytes, each way.
  void GarbleAbove(Hertz clock) { clean_clock_ = clock; }
  // Ends all these faults, and cancels those that have not struck yet.
  void Heal();

 private:
  friend class SimClock;

  const char* FindMisuse(const Batch& batch) const;
  Time Length(const Batch& batch) const;
  Time GapAfter(const Segment& segment) const;
  void CatchUp();
  void RunUntil(Time time);
  void SendByte();
  void RaiseSelect();
  void End(Status result);
  std::uint8_t Garbled(std::uint8_t byte);

  SimClock& clock_;
  ChipModel& chip_;
  BusOptions options_;
  BusCounters counters_;

  // The batch in flight. `cursor_` is when its next byte starts or, once it has
  // a result, when the bus is free.
  bool sending_ = false;
  bool selected_ = false;
  SegmentReader reader_;
  Segment segment_;
  std::size_t sent_in_segment_ = 0;
  Hertz batch_clock_;
  Time byte_time_ = {};
  Time cursor_ = {};
  Status result_;

  std::optional<std::int64_t> batches_to_failure_;
  std::optional<std::int64_t> bytes_to_failure_;
  bool failure_lasts_ = false;
  bool stalled_ = false;
  Miso miso_ = Miso::kWorking;
  std::optional<Hertz> clean_clock_;
  std::minstd_rand noise_;
};

}  // namespace osdkit::sim
