#include "osdkit/internal/exchange.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {
namespace {

class ExchangeJob final : public Job {
 public:
  ExchangeJob(absl::Span<std::uint8_t> bytes, Micros32 busy, Micros32 byte_gap)
      : bytes_(bytes), busy_(busy), byte_gap_(byte_gap) {}

  Work Prepare(Link& link) override {
    if (bytes_.empty()) return Work::kDone;
    BatchWriter& writer = link.writer();
    if (writer.empty() && writer.TryPut(bytes_)) {
      writer.EndBurst(byte_gap_, writer.select_cost()).byte_gap = byte_gap_;
      if (link.can_read()) writer.KeepAnswers();
      link.Hold(busy_);
    }
    return Work::kMore;
  }

  Cause OnSent(Link& link) override {
    std::copy_n(link.writer().answers(), bytes_.size(), bytes_.begin());
    bytes_ = {};
    return Cause::kOk;
  }

  void OnCutOff(const Status& why) override { status_ = why; }

  Status status() const { return status_; }

 private:
  absl::Span<std::uint8_t> bytes_;
  Micros32 busy_;
  Micros32 byte_gap_;
  Status status_;
};

}  // namespace

Status Exchange(Engine& engine, absl::Span<std::uint8_t> bytes, Micros32 busy,
                Micros32 byte_gap) {
  ExchangeJob job(bytes, busy, byte_gap);
  OSDKIT_TRY(engine.Attach(job));
  const Status status = engine.RunUntilDone();
  OSDKIT_TRY(job.status());
  engine.Detach();
  return status;
}

}  // namespace osdkit::internal
