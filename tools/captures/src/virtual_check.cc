// Traffic through the virtual MAX7456 and the MS6469's backend.

#include <chrono>
#include <optional>
#include <utility>

#include "chip_pins.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/board.h"

namespace osdkit::captures {
namespace {

// How often the imagined main loop flushes, in the host's time.
constexpr Time kFramePeriod = std::chrono::milliseconds(20);

class VirtualCheck final : public ChipCheck {
 public:
  VirtualCheck(std::unique_ptr<sim::ChipModel> model,
               const CheckOptions& options)
      : board_(std::move(model), {.profile = options.bus}),
        osd_(board_.bus(), board_.clock()),
        max7456_(osd_, options.old_board) {
    if (options.trace != nullptr) {
      board_.bus().SetObserver(&trace_.emplace(*options.trace));
    }
  }

  absl::Status Start() {
    OSDKIT_RETURN_IF_ERROR(osd_.SetUpkeep(kNoUpkeep));
    OSDKIT_RETURN_IF_ERROR(osd_.Init());
    if (trace_) trace_->Comment("begin");
    return absl::OkStatus();
  }

  void Deselect() override { max7456_.chip().Deselect(); }
  void TurnDisplayOn() override {
    if (osd_.Configure({.visible = true}).ok()) osd_.Flush().IgnoreError();
  }
  sim::ChipModel& chip() override { return board_.chip(); }

 private:
  void OnSelect() override {
    if (now() >= next_flush_) {
      Flush();
      board_.clock().AdvanceTo(now());
      next_flush_ = now() + kFramePeriod;
    }
    max7456_.chip().Select();
  }

  std::uint8_t OnTransfer(std::uint8_t mosi, Time length) override {
    AdvanceTo(now() + length);
    return max7456_.chip().Transfer(mosi);
  }

  absl::Status OnFinish(CheckResult& result) override {
    Flush();
    OSDKIT_RETURN_IF_ERROR(status_);
    if (trace_) trace_->Comment("end");
    board_.bus().SetObserver(nullptr);
    result.losses = max7456_.chip().losses();
    result.reading = max7456_.reading();
    return absl::OkStatus();
  }

  void Flush() {
    if (status_.ok()) status_ = max7456_.Flush();
  }

  std::optional<sim::TraceWriter> trace_;
  sim::Board board_;
  Ms6469 osd_;
  FontFindingMax7456 max7456_;
  Time next_flush_ = {};
  Status status_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<ChipCheck>> MakeVirtualCheck(
    std::unique_ptr<sim::ChipModel> ms6469, const CheckOptions& options) {
  auto check = std::make_unique<VirtualCheck>(std::move(ms6469), options);
  OSDKIT_RETURN_IF_ERROR(check->Start());
  return check;
}

}  // namespace osdkit::captures
