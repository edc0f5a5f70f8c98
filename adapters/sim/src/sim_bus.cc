#include "osdkit/sim/sim_bus.h"

#include <algorithm>
#include <chrono>
#include <vector>

namespace osdkit::sim {
namespace {

constexpr Status kInjectedFault(Cause::kBusError, "the simulated bus failed");

Time ByteTime(Hertz clock) {
  const Time eight_seconds = std::chrono::seconds(8);
  return (eight_seconds + Time(clock.value - 1)) / clock.value;
}

// Counts down, and says whether the count had already run out.
bool Strikes(std::optional<std::int64_t>& countdown) {
  if (!countdown) return false;
  if (*countdown <= 0) return true;
  --*countdown;
  return false;
}

}  // namespace

SimBus::SimBus(SimClock& clock, ChipModel& chip, const BusOptions& options)
    : clock_(clock), chip_(chip), options_(options) {
  clock_.buses_.push_back(this);
  CatchUp();
}

SimBus::~SimBus() {
  // The observer may be gone already.
  options_.observer = nullptr;
  RaiseSelect();
  std::erase(clock_.buses_, this);
}

Status SimBus::Start(const Batch& batch) {
  ++counters_.batches;
  if (const char* misuse = FindMisuse(batch)) {
    ++counters_.misuses;
    return {Cause::kInvalidArgument, misuse};
  }
  result_ = {};
  cursor_ = clock_.time();
  if (Strikes(batches_to_failure_)) {
    batches_to_failure_.reset();
    return result_ = kInjectedFault;
  }

  batch_clock_ = std::min(batch.max_clock, options_.profile.clock);
  byte_time_ = ByteTime(batch_clock_);
  if (Wire* wire = options_.wire) {
    cursor_ = std::max(cursor_, wire->free_at_);
    wire->free_at_ = cursor_ + Length(batch);
  }
  reader_ = SegmentReader(batch);
  segment_ = {};
  sent_in_segment_ = 0;
  sending_ = !reader_.done();
  if (options_.completion == Completion::kLater || stalled_) return {};

  RunUntil(Time::max());
  clock_.AdvanceTo(cursor_);
  return result_;
}

std::optional<Status> SimBus::Poll() {
  if (sending_ || clock_.time() < cursor_) return std::nullopt;
  return result_;
}

std::optional<BatchProgress> SimBus::batch_progress() const {
  const Time age = std::max(clock_.time() - cursor_, Time());
  return BatchProgress{.transfer_age = std::chrono::duration_cast<Micros>(age)};
}

void SimBus::Abort() {
  if (sending_) End({Cause::kBusError, "the batch was aborted"});
  cursor_ = std::min(cursor_, clock_.time());
}

void SimBus::CutAfterBytes(std::int64_t count) {
  bytes_to_failure_ = count;
  failure_lasts_ = true;
}

void SimBus::Heal() {
  batches_to_failure_.reset();
  bytes_to_failure_.reset();
  failure_lasts_ = false;
  if (stalled_) cursor_ = std::max(cursor_, clock_.time());
  stalled_ = false;
  miso_ = Miso::kWorking;
  clean_clock_.reset();
}

const char* SimBus::FindMisuse(const Batch& batch) const {
  if (sending_ || clock_.time() < cursor_) {
    return "a batch was started while another was running";
  }
  if (std::min(batch.max_clock, options_.profile.clock) == Hertz()) {
    return "the clock is zero";
  }
  std::size_t bytes = 0;
  for (const Burst& burst : batch.bursts) {
    if (burst.tx.empty()) return "a burst is empty";
    if (burst.rx != nullptr && !options_.profile.can_read) {
      return "a burst reads from a bus without MISO";
    }
    bytes += burst.tx.size();
  }
  if (bytes > options_.profile.max_batch_bytes) {
    return "the batch is larger than the bus allows";
  }
  if (!batch.bursts.empty() && batch.bursts.back().keep_selected) {
    return "the batch leaves chip select low";
  }
  return nullptr;
}

Time SimBus::Length(const Batch& batch) const {
  Time length = {};
  for (SegmentReader reader(batch); !reader.done();) {
    const Segment segment = reader.Next();
    length += byte_time_ * std::ssize(segment.tx) + GapAfter(segment);
  }
  return length;
}

Time SimBus::GapAfter(const Segment& segment) const {
  return std::max<Time>(
      segment.pause, segment.deselect ? options_.profile.select_cost : Nanos());
}

void SimBus::CatchUp() {
  const Time now = clock_.time();
  if (!stalled_) RunUntil(now);
  // The chip must not get ahead of a byte that is half sent.
  chip_.AdvanceTo(sending_ && !stalled_ ? std::min(now, cursor_) : now);
}

void SimBus::RunUntil(Time time) {
  while (sending_ && cursor_ <= time - byte_time_) {
    if (Strikes(bytes_to_failure_)) {
      if (!failure_lasts_) bytes_to_failure_.reset();
      End(kInjectedFault);
      return;
    }
    if (sent_in_segment_ == segment_.tx.size()) {
      segment_ = reader_.Next();
      sent_in_segment_ = 0;
    }
    SendByte();
    if (sent_in_segment_ < segment_.tx.size()) continue;

    if (segment_.deselect) RaiseSelect();
    cursor_ += GapAfter(segment_);
    counters_.bus_time += GapAfter(segment_);
    sending_ = !reader_.done();
  }
}

void SimBus::SendByte() {
  WireObserver* const observer = options_.observer;
  if (!selected_) {
    selected_ = true;
    ++counters_.selects;
    chip_.Select(cursor_);
    if (observer != nullptr) observer->OnSelect(cursor_, batch_clock_);
  }
  const Time start = cursor_;
  cursor_ += byte_time_;
  const std::uint8_t mosi = Garbled(segment_.tx[sent_in_segment_]);
  std::uint8_t miso = Garbled(chip_.Transfer(mosi, start, cursor_));
  if (miso_ != Miso::kWorking) miso = miso_ == Miso::kStuckHigh ? UINT8_MAX : 0;
  if (segment_.rx != nullptr) segment_.rx[sent_in_segment_] = miso;
  if (observer != nullptr) observer->OnByte(mosi, miso, start, cursor_);
  ++sent_in_segment_;
  ++counters_.bytes;
  counters_.bus_time += byte_time_;
}

void SimBus::RaiseSelect() {
  if (!selected_) return;
  selected_ = false;
  chip_.Deselect(cursor_);
  if (options_.observer != nullptr) options_.observer->OnDeselect(cursor_);
}

void SimBus::End(Status result) {
  RaiseSelect();
  sending_ = false;
  result_ = result;
}

std::uint8_t SimBus::Garbled(std::uint8_t byte) {
  if (!clean_clock_ || batch_clock_ <= *clean_clock_) return byte;
  const auto bit = noise_() % 32;
  return bit < 8 ? static_cast<std::uint8_t>(byte ^ (1 << bit)) : byte;
}

}  // namespace osdkit::sim
