#include "osdkit/captures/chip_check.h"

#include <utility>

#include "chip_pins.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::captures {
namespace {

// The traffic as it is.
class DirectCheck final : public PinsCheck {
 public:
  using PinsCheck::PinsCheck;

  void Deselect() override { pins().Deselect(now()); }

 private:
  void OnSelect() override { pins().Select(now()); }
  std::uint8_t OnTransfer(std::uint8_t mosi, Time length) override {
    return Clock(mosi, length);
  }
};

}  // namespace

absl::StatusOr<std::unique_ptr<ChipCheck>> ChipCheck::Make(
    std::unique_ptr<sim::ChipModel> chip, const CheckOptions& options) {
  if (options.shim && chip->name() == "ms6469") {
    return MakeVirtualCheck(std::move(chip), options);
  }
  ChipPins pins(std::move(chip), options.trace);
  if (options.shim) return MakeShimCheck(std::move(pins), options);
  return std::make_unique<DirectCheck>(std::move(pins));
}

void ChipCheck::Select() {
  if (result_.selects++ == 0) first_select_ = now_;
  evidence_.Select();
  OnSelect();
}

std::uint8_t ChipCheck::Transfer(std::uint8_t mosi, Time length) {
  ++result_.bytes;
  evidence_.Byte(mosi);
  return OnTransfer(mosi, length);
}

void ChipCheck::NoteGarbling(Garbling kind) {
  if (!result_.fault) result_.fault = {.kind = kind, .first_time = now_};
  if (std::exchange(last_garbled_select_, result_.selects) != result_.selects) {
    ++result_.fault->selects;
  }
}

absl::StatusOr<CheckResult> ChipCheck::Finish() {
  CheckResult result = result_;
  OSDKIT_RETURN_IF_ERROR(OnFinish(result));
  result.chip = chip().name();
  result.findings = {chip().findings().begin(), chip().findings().end()};
  // The virtual MAX7456 speaks a 7456's protocol.
  const bool is_ms6469 = result.chip == "ms6469" && !result.losses;
  if (!is_ms6469 && evidence_.HasSelectPerByte() && !result.fault) {
    result.fault = {.kind = Garbling::kSelectPerByte,
                    .selects = result.selects,
                    .first_time = first_select_};
  }
  result.foreign_selects = evidence_.ms6469_lead() * (is_ms6469 ? -1 : 1);
  result.proof =
      is_ms6469 ? evidence_.ProofForMs6469() : evidence_.ProofFor7456();
  return result;
}

}  // namespace osdkit::captures
