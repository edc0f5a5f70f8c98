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

// How a select starts on a 7456 and never on an MS6469: with a write of VM0 to
// OSDM or of OSDBL, or a read of DMM, STAT or OSDBL. 00 is also the MS6469's
// clear, which its mode words follow.
bool Starts7456Select(std::uint8_t first, std::uint8_t second) {
  if (first == 0x00) return second != 0xB0;
  return first <= 0x0C || (first & 0x7F) == 0x6C || BusyBitsOf(first) != 0;
}

// An MS6469's mode words and characters. To a 7456 they are reads of DMDO and
// CMDO, each of which needs an address written first, and so is outweighed.
bool StartsMs6469Select(std::uint8_t first, std::uint8_t second) {
  if (first == 0xB0) return second == 0xD1 || second == 0x02 || second == 0xF1;
  return (first == 0xC0 || first == 0xC2) && second != 0x00 && second < 0x80;
}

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
  bytes_in_select_ = 0;
  OnSelect();
}

std::uint8_t ChipCheck::Transfer(std::uint8_t mosi, Time length) {
  ++result_.bytes;
  if (mosi != 0xFF) ++meant_bytes_;
  if (++bytes_in_select_ == 1) first_byte_ = mosi;
  if (bytes_in_select_ == 2) {
    has_access_ = true;
    if (StartsMs6469Select(first_byte_, mosi)) ++ms6469_lead_;
    if (Starts7456Select(first_byte_, mosi)) --ms6469_lead_;
  }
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
  if (!is_ms6469 && !has_access_ && meant_bytes_ >= 2 && !result.fault) {
    result.fault = {.kind = Garbling::kSelectPerByte,
                    .selects = result.selects,
                    .first_time = first_select_};
  }
  result.foreign_selects = is_ms6469 ? -ms6469_lead_ : ms6469_lead_;
  return result;
}

}  // namespace osdkit::captures
