#include "osdkit/internal/exchange.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {
namespace {

class ExchangeJob final : public Job {
 public:
  ExchangeJob(BusDevice& device, absl::Span<std::uint8_t> bytes, Micros busy,
              Pause byte_gap)
      : device_(device), bytes_(bytes), busy_(busy), byte_gap_(byte_gap) {}

  Work Prepare() override {
    if (bytes_.empty()) return Work::kNone;
    BatchWriter& writer = device_.writer();
    for (const std::uint8_t byte : bytes_) writer.Put(byte);
    writer.EndBurst(byte_gap_, writer.select_cost()).byte_gap = byte_gap_;
    if (device_.can_read()) writer.KeepAnswers();
    return Work::kSend;
  }

  Cause OnSent() override {
    std::copy_n(device_.writer().answers(), bytes_.size(), bytes_.begin());
    bytes_ = {};
    device_.Hold(busy_);
    return Cause::kOk;
  }

  void Abandon(const Status& why) override { status_ = why; }

  Status status() const { return status_; }

 private:
  BusDevice& device_;
  absl::Span<std::uint8_t> bytes_;
  Micros busy_;
  Pause byte_gap_;
  Status status_;
};

}  // namespace

Status Exchange(BusDevice& device, absl::Span<std::uint8_t> bytes, Micros busy,
                Pause byte_gap) {
  ExchangeJob job(device, bytes, busy, byte_gap);
  OSDKIT_TRY(device.Attach(job));
  const Status status = device.RunUntilDone();
  OSDKIT_TRY(job.status());
  device.Detach();
  return status;
}

}  // namespace osdkit::internal
