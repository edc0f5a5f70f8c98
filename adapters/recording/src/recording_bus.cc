#include "osdkit/recording_bus.h"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "osdkit/internal/host_text.h"
#include "recording_writer.h"

namespace osdkit {

using std::chrono::nanoseconds;

// Holds a batch from its start to its end, and lays it out in time.
class RecordingBus::Recorder {
 public:
  Recorder(Clock& clock, std::unique_ptr<internal::RecordingWriter> writer)
      : clock_(clock), last_reading_(clock.Now()), writer_(std::move(writer)) {}

  void Begin(const Batch& batch, const BusProfile& profile) {
    batch_ = batch;
    sclk_ = std::max(std::min(batch.max_clock, profile.clock), Hertz{1});
    select_cost_ =
        std::max<nanoseconds>(profile.select_cost, internal::kShortestDeselect);
    time_ = std::max(time_, ReadClock());
    // Copied now, as the replies may overwrite them.
    mosi_.clear();
    for (const Burst& burst : batch.bursts) {
      mosi_.insert(mosi_.end(), burst.tx.begin(), burst.tx.end());
    }
  }

  void End(Status status) {
    if (!batch_) return;
    if (status.ok()) {
      WriteSelects(*batch_);
    } else {
      writer_->Comment("failed batch of " + std::to_string(mosi_.size()) +
                       " bytes: " + std::string(Name(status.cause())));
    }
    batch_.reset();
    for (const std::string& mark : std::exchange(held_marks_, {})) Mark(mark);
  }

  void Mark(std::string_view text) {
    if (batch_) {
      held_marks_.emplace_back(text);
    } else {
      writer_->Comment(internal::EscapeForTerminal(text));
    }
  }

 private:
  nanoseconds ReadClock() {
    const Instant now = clock_.Now();
    elapsed_ += std::chrono::microseconds(now.micros - last_reading_.micros);
    last_reading_ = now;
    return elapsed_;
  }

  void WriteSelects(const Batch& batch) {
    internal::RecordedSelect select = {.clock = sclk_};
    auto mosi = mosi_.begin();
    for (SegmentReader reader(batch); !reader.done();) {
      const Segment segment = reader.Next();
      for (std::size_t i = 0; i < segment.tx.size(); ++i) {
        select.bytes.push_back({.start = time_, .mosi = *mosi++});
        if (segment.rx != nullptr) select.bytes.back().miso = segment.rx[i];
        time_ += internal::ByteTime(sclk_);
      }
      time_ += segment.pause;
      if (segment.deselect) {
        writer_->Write(select);
        select.bytes.clear();
        time_ += select_cost_;
      }
    }
  }

  Clock& clock_;
  Instant last_reading_;
  nanoseconds elapsed_ = {};
  std::unique_ptr<internal::RecordingWriter> writer_;
  // When the next byte can start. A VCD must first show chip select high.
  nanoseconds time_ = internal::kShortestDeselect;
  std::optional<Batch> batch_;
  Hertz sclk_;
  nanoseconds select_cost_ = {};
  std::vector<std::uint8_t> mosi_;
  std::vector<std::string> held_marks_;
};

RecordingBus::RecordingBus(Bus& bus, Clock& clock, std::ostream& out,
                           const RecordingOptions& options)
    : bus_(bus),
      recorder_(std::make_unique<Recorder>(
          clock, options.format == RecordingFormat::kVcd
                     ? internal::MakeVcdWriter(out)
                     : internal::MakeTraceWriter(out))) {}

RecordingBus::~RecordingBus() = default;

void RecordingBus::Mark(std::string_view text) { recorder_->Mark(text); }

BusProfile RecordingBus::profile() const { return bus_.profile(); }

Status RecordingBus::Start(const Batch& batch) {
  recorder_->Begin(batch, bus_.profile());
  const Status status = bus_.Start(batch);
  if (!status.ok()) recorder_->End(status);
  return status;
}

std::optional<Status> RecordingBus::Poll() {
  const std::optional<Status> result = bus_.Poll();
  if (result) recorder_->End(*result);
  return result;
}

std::optional<BatchProgress> RecordingBus::batch_progress() const {
  return bus_.batch_progress();
}

void RecordingBus::Abort() {
  bus_.Abort();
  recorder_->End(Cause::kTimeout);
}

}  // namespace osdkit
