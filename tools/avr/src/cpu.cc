#include "cpu.h"

#include <avr_eeprom.h>

#include <cstdlib>

#include "absl/algorithm/container.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_format.h"

namespace osdkit::avr {
namespace {

constexpr std::int64_t kNanosecondsInASecond = 1'000'000'000;

// simavr carries out an access beyond a memory before it calls that a crash, so
// each gets room for every address that an instruction can form.
bool Widen(std::uint8_t*& memory, std::size_t used, std::size_t address_bits) {
  auto* const wide = static_cast<std::uint8_t*>(
      std::calloc(std::size_t{2} << address_bits, 1));
  if (wide == nullptr) return false;
  std::copy_n(memory, used, wide);
  std::free(memory);
  memory = wide;
  return true;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Cpu>> Cpu::Make(const Firmware& firmware,
                                               Hertz clock) {
  avr_global_logger_set(Log);
  const std::string name = absl::AsciiStrToLower(firmware.mcu->name);
  avr_t* const avr = avr_make_mcu_by_name(name.c_str());
  if (avr == nullptr || avr_init(avr) != 0) {
    return absl::InternalError("this libsimavr has no " + name);
  }
  std::unique_ptr<Cpu> cpu(new Cpu(avr));
  if (!Widen(avr->data, avr->ramend + 1, 16) ||
      !Widen(avr->flash, avr->flashend + 3, 24)) {
    return absl::ResourceExhaustedError("there is no memory for the CPU");
  }
  avr->custom.data = cpu.get();
  avr->frequency = clock.value;
  avr->vcc = avr->avcc = avr->aref = 5'000;
  avr->sleep = [](avr_t*, avr_cycle_count_t) {};
  absl::c_copy(firmware.flash, avr->flash);
  Memory eeprom = firmware.eeprom;
  avr_eeprom_desc_t contents = {
      .ee = eeprom.data(), .size = static_cast<std::uint32_t>(eeprom.size())};
  avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &contents);
  return cpu;
}

Cpu::Cpu(avr_t* avr) : avr_(avr) {
  for (avr_ioport_t* port : FindAll<avr_ioport_t>("port")) {
    ports_.at(port->name - 'A') = port;
  }
}

void Cpu::Terminator::operator()(avr_t* avr) const {
  avr_terminate(avr);
  std::free(avr);
}

Cpu::State Cpu::Step() {
  const avr_cycle_count_t before = avr_->cycle;
  const std::int64_t strays = stray_.count;
  int state = avr_run(avr_.get());
  if (stray_.count != strays) state = avr_->state = cpu_Running;
  // A later simavr counts from zero again after the watchdog's reset.
  if (avr_->cycle > before) cycles_ += avr_->cycle - before;
  if (state == cpu_Crashed && crash_.empty()) {
    crash_ = "it ran off the end of flash";
  }
  if (!crash_.empty()) return State::kCrashed;
  return state == cpu_Done ? State::kHalted : State::kRunning;
}

void Cpu::WakeAfter(avr_cycle_count_t cycles) {
  avr_cycle_timer_register(
      avr_.get(), cycles,
      [](avr_t*, avr_cycle_count_t, void*) { return avr_cycle_count_t{0}; },
      this);
}

Time Cpu::TimeOf(avr_cycle_count_t cycles) const {
  return std::chrono::seconds(cycles / avr_->frequency) +
         Time(cycles % avr_->frequency * kNanosecondsInASecond /
              avr_->frequency);
}

avr_cycle_count_t Cpu::CyclesIn(Time time) const {
  return static_cast<avr_cycle_count_t>(
      std::chrono::duration<double>(time).count() * avr_->frequency);
}

void Cpu::SetInput(Pin pin, Level level) {
  const auto mask = static_cast<std::uint8_t>(1 << pin.bit);
  avr_ioport_t& port = PortOf(pin);
  // Or each write to the port would let its pull-up make an edge.
  port.external.pull_mask |= mask;
  port.external.pull_value &= static_cast<std::uint8_t>(~mask);
  if (level == Level::kHigh) port.external.pull_value |= mask;
  avr_raise_irq(port.io.irq + pin.bit, level == Level::kHigh ? 1 : 0);
}

// Its messages are all that simavr tells of a crash, and it runs on after an
// opcode that it does not know.
void Cpu::Log(avr_t* avr, int /*level*/, const char* format, va_list) {
  if (avr == nullptr || avr->custom.data == nullptr) return;
  Cpu& cpu = *static_cast<Cpu*>(avr->custom.data);
  if (absl::StrContains(format, "out of ram")) {
    if (cpu.stray_.count++ == 0) cpu.stray_.first_address = avr->pc;
  } else if (absl::StrContains(format, "Invalid Opcode") &&
             cpu.crash_.empty()) {
    cpu.crash_ = absl::StrFormat(
        "the instruction at 0x%04X is none of this AVR's", avr->pc);
  }
}

}  // namespace osdkit::avr
