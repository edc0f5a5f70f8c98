#include "osdkit/captures/chip_check.h"

#include <utility>

#include "absl/algorithm/container.h"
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

// An MS6469's long commands and characters look like a 7456's reads, but for
// the second byte, which in a read is only a filler.
bool StartsMs6469Select(std::uint8_t first, std::uint8_t second) {
  constexpr std::uint8_t kCommands[] = {0x80, 0x81, 0x82, 0x83, 0x88, 0x89,
                                        0x90, 0x91, 0x98, 0xB0, 0xC0, 0xC2};
  return absl::c_linear_search(kCommands, first) && second != 0x00 &&
         second != 0xFF && second != first;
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
  ++result_.selects;
  bytes_in_select_ = 0;
  OnSelect();
}

std::uint8_t ChipCheck::Transfer(std::uint8_t mosi, Time length) {
  ++result_.bytes;
  if (++bytes_in_select_ == 1) first_byte_ = mosi;
  if (bytes_in_select_ == 2) {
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
  result.foreign_selects = is_ms6469 ? -ms6469_lead_ : ms6469_lead_;
  return result;
}

}  // namespace osdkit::captures
