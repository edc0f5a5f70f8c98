#include "chip_pins.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "osdkit/captures/timeline.h"
#include "osdkit/internal/registers7456.h"

namespace osdkit::captures {
namespace {

// Longer than any operation, a clear at the next vertical sync included.
constexpr Time kSettlingTime = std::chrono::milliseconds(50);

}  // namespace

std::uint8_t BusyBitsOf(std::uint8_t address) {
  namespace stat = internal::stat;
  if ((address & internal::kHighNibble) == internal::Stat::kAddress) {
    return (stat::kResetMode | stat::kCharacterMemoryBusy).bits;
  }
  return address == (internal::Dmm::kAddress | internal::kReadBit)
             ? internal::dmm::kClear.bits
             : 0;
}

ChipPins::ChipPins(std::unique_ptr<sim::ChipModel> chip, std::ostream* trace)
    : chip_(std::move(chip)) {
  if (trace != nullptr) trace_.emplace(*trace);
}

std::uint8_t ChipPins::Transfer(std::uint8_t mosi, Time start, Time end) {
  const std::uint8_t miso = chip_->Transfer(mosi, start, end);
  if (trace_) Trace(mosi, miso, start, end - start);
  return miso;
}

void ChipPins::Deselect(Time time) {
  chip_->Deselect(time);
  if (std::exchange(line_is_open_, false)) trace_->OnDeselect(time);
}

// A line of a trace starts with its first byte, and all its bytes take the same
// time. The clock is kept while the measured one only jitters around it.
void ChipPins::Trace(std::uint8_t mosi, std::uint8_t miso, Time start,
                     Time length) {
  start = std::max(start, traced_until_);
  if (!std::exchange(line_is_open_, true)) {
    length = std::clamp(length, Time(2), kByteAtOneHertz);
    if (length < traced_byte_time_ || length > traced_byte_time_ * 11 / 10) {
      traced_clock_ = {static_cast<std::uint32_t>(kByteAtOneHertz / length)};
      traced_byte_time_ = kByteAtOneHertz / traced_clock_.value;
    }
    trace_->OnSelect(start, traced_clock_);
    last_mosi_ = 0;
  }
  // Or a replay would take this read for a loop.
  if ((BusyBitsOf(std::exchange(last_mosi_, mosi)) & miso) != 0) {
    trace_->WriteMiso();
  }
  traced_until_ = start + traced_byte_time_;
  trace_->OnByte(mosi, miso, start, traced_until_);
}

void ChipPins::Finish() {
  Deselect(chip_->now());
  chip_->AdvanceTo(chip_->now() + kSettlingTime);
  if (trace_) trace_->Comment("end");
  trace_.reset();
}

void ChipPins::TurnDisplayOn() {
  const sim::Registers registers = chip_->registers();
  const auto vm0 = registers.find("VM0");
  if (vm0 == registers.end()) return;
  const auto send = [this](auto bytes) {
    Select(chip_->now());
    for (const std::uint8_t byte : bytes) {
      Transfer(byte, chip_->now(), chip_->now() + kShortestByte);
    }
    Deselect(chip_->now());
  };
  if (chip_->in_run()) send(std::array{internal::kEscape});
  send(internal::Accesses(internal::Vm0(vm0->second) | internal::vm0::kEnable));
  chip_->AdvanceTo(chip_->now() + kSettlingTime);
}

}  // namespace osdkit::captures
