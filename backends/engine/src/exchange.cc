#include "osdkit/internal/exchange.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {
namespace {

class ExchangeJob final : public Task {
 public:
  ExchangeJob(absl::Span<std::uint8_t> bytes, Micros busy, Pause byte_gap)
      : bytes_(bytes), busy_(busy), byte_gap_(byte_gap) {}

  Work Prepare(Engine& engine) override {
    if (bytes_.empty()) return Work::kDone;
    BatchWriter& writer = engine.writer();
    if (writer.empty() && writer.TryPut(bytes_)) {
      writer.EndBurst(byte_gap_, writer.select_cost()).byte_gap = byte_gap_;
      if (engine.can_read()) writer.KeepAnswers();
      engine.Hold(busy_);
    }
    return Work::kMore;
  }

  Cause OnSent(Engine& engine) override {
    std::copy_n(engine.writer().answers(), bytes_.size(), bytes_.begin());
    bytes_ = {};
    return Cause::kOk;
  }

  void OnFailed(Engine& /*engine*/, const Status& why) override {
    status_ = why;
  }

  Status status() const { return status_; }

 private:
  absl::Span<std::uint8_t> bytes_;
  Micros busy_;
  Pause byte_gap_;
  Status status_;
};

}  // namespace

Status Exchange(Engine& engine, absl::Span<std::uint8_t> bytes, Micros busy,
                Pause byte_gap) {
  ExchangeJob job(bytes, busy, byte_gap);
  OSDKIT_TRY(engine.Attach(job));
  const Status status = engine.RunUntilDone();
  OSDKIT_TRY(job.status());
  engine.Detach();
  return status;
}

}  // namespace osdkit::internal
