#include "emulator.h"

#include <chrono>
#include <stdexcept>
#include <utility>

#include "osdkit/sim/sim_bus.h"

namespace osdkit::firmware {
namespace {

using board::Operation;

// Each instruction takes two to this power of nanoseconds.
constexpr int kIcountShift = 10;
// So that a loop that polls the timer ends.
constexpr sim::Time kTimerReadTime = std::chrono::nanoseconds(20);

std::vector<std::string> QemuCommand(std::string_view images,
                                     const Processor& processor,
                                     std::string_view program) {
  const std::string image = std::string(images) + "/" +
                            std::string(processor.name) + "/" +
                            std::string(program) + ".elf";
  return {"qemu-system-arm",
          "-machine",
          std::string(processor.qemu_machine),
          "-display",
          "none",
          "-serial",
          "none",
          "-monitor",
          "none",
          "-nic",
          std::string(processor.qemu_nic),
          "-semihosting-config",
          "enable=on,target=native",
          "-icount",
          "sleep=off,shift=" + std::to_string(kIcountShift),
          "-kernel",
          image};
}

}  // namespace

Emulator::Emulator(std::string_view images, const Processor& processor,
                   std::string_view program, sim::ChipModel& chip)
    : processor_(processor),
      chip_(chip),
      qemu_(QemuCommand(images, processor, program)) {}

void Emulator::RunFor(sim::Time length) {
  const sim::Time end = chip_.now() + length;
  while (chip_.now() < end) Serve(NextRequest());
}

std::vector<std::uint32_t> Emulator::Feed(
    const std::vector<std::uint32_t>& input) {
  for (const std::uint32_t word : input) {
    RunUntilAsked();
    Answer(word);
    asked_ = false;
  }
  RunUntilAsked();
  return std::exchange(output_, {});
}

void Emulator::RunUntilAsked() {
  while (!asked_) {
    const board::Request request = NextRequest();
    asked_ = request.operation == Operation::kInput;
    if (!asked_) Serve(request);
  }
}

double Emulator::InstructionsIn(double ticks) const {
  return ticks * 1e9 / processor_.systick.value / (1 << kIcountShift);
}

board::Request Emulator::NextRequest() {
  board::Request request;
  qemu_.Read(&request, sizeof request);
  return request;
}

void Emulator::Serve(board::Request request) {
  switch (request.operation) {
    case Operation::kSetSpiClock:
      spi_clock_ = {request.value};
      return;
    case Operation::kSelect:
      return Select(request.value != 0);
    case Operation::kSend:
      Transfer(request.value);
      return;
    case Operation::kTransfer:
      return qemu_.Write(Transfer(request.value).data(), request.value);
    case Operation::kNow:
      Advance(kTimerReadTime);
      return Answer(static_cast<std::uint32_t>(chip_.now() / Micros(1)));
    case Operation::kSleep:
      return Advance(std::chrono::microseconds(request.value));
    case Operation::kReport:
      return reports_.push_back(static_cast<Cause>(request.value));
    case Operation::kStackBytes:
      stack_bytes_ = request.value;
      return;
    case Operation::kOutput:
      return output_.push_back(request.value);
    case Operation::kInput:
    case Operation::kFault:
      break;
  }
  throw std::runtime_error("the firmware faulted");
}

void Emulator::Select(bool selected) {
  if (selected) return chip_.Select(chip_.now());
  chip_.Deselect(chip_.now());
  Advance(sim::kMcuBus.select_cost);
}

std::vector<std::uint8_t> Emulator::Transfer(std::size_t size) {
  const sim::Time byte_time =
      sim::Time(std::chrono::seconds(8)) / spi_clock_.value;
  std::vector<std::uint8_t> bytes(size);
  qemu_.Read(bytes.data(), size);
  for (std::uint8_t& byte : bytes) {
    const sim::Time end = chip_.now() + byte_time;
    byte = chip_.Transfer(byte, chip_.now(), end);
    chip_.AdvanceTo(end);
  }
  return bytes;
}

void Emulator::Answer(std::uint32_t word) { qemu_.Write(&word, sizeof word); }

void Emulator::Advance(sim::Time length) {
  chip_.AdvanceTo(chip_.now() + length);
}

}  // namespace osdkit::firmware
