// The wires between the CPU and the OSD chip.

#include "machine.h"

#include <optional>
#include <set>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "cpu.h"
#include "interruption.h"
#include "osdkit/internal/host_status.h"
#include "serial_port.h"
#include "spi_port.h"

namespace osdkit::avr {
namespace {

using std::chrono::microseconds;

// How often VSYNC and the serial line are looked after.
constexpr Time kTick = microseconds(8);
constexpr Time kVsyncPulse = microseconds(160);
constexpr Pin kMosi = {'B', 3};
constexpr Pin kSck = {'B', 5};

class Machine {
 public:
  Machine(const Trial& trial, Cpu& cpu, captures::ChipCheck& chip)
      : trial_(trial),
        board_(trial.board),
        cpu_(cpu),
        chip_(chip),
        spi_(cpu),
        serial_(cpu, trial.serial_input) {}

  Cpu::State Run() {
    const avr_cycle_count_t last = cpu_.CyclesIn(trial_.length);
    const avr_cycle_count_t tick = cpu_.CyclesIn(kTick) + 1;
    Cpu::State state = Cpu::State::kRunning;
    while (state == Cpu::State::kRunning && cpu_.cycles() < last &&
           !cli::Interruption::Happened()) {
      Tick();
      cpu_.WakeAfter(tick);
      const avr_cycle_count_t next = cpu_.cycles() + tick;
      while (state == Cpu::State::kRunning && cpu_.cycles() < next) {
        state = cpu_.Step();
        FollowPins();
      }
    }
    return state;
  }

  Time now() const { return board_.start_delay + cpu_.TimeOf(cpu_.cycles()); }
  bool was_heard() const { return was_heard_; }
  std::int64_t lost_bytes() const { return cut_bytes_ + spi_.collisions(); }
  std::size_t serial_bytes_left() const { return serial_.bytes_left(); }

  // For a run in which the chip heard nothing.
  cli::Remark ExplainSilence() const {
    if (obstacle_) return *obstacle_;
    if (!used_port_) {
      return {"no-traffic", "The firmware never used the SPI port.",
              "Give it more --seconds, or the --serial input or --eeprom that "
              "it waits for. SPI in software is not followed."};
    }
    return {
        "no-traffic",
        absl::StrCat("The firmware used the SPI port, but never with chip "
                     "select low on ",
                     ToString(board_.select), "."),
        absl::StrCat(
            "Name the board's pin with --cs or --board. Low "
            "during a byte: ",
            low_pins_.empty() ? "none" : absl::StrJoin(low_pins_, ", "), ".")};
  }

 private:
  // The model is not moved past the start of a byte that it has yet to hear.
  sim::ChipModel& ChipNow() {
    if (!spi_.in_flight()) chip_.chip().AdvanceTo(now());
    return chip_.chip();
  }

  void Tick() {
    if (cpu_.TimeOf(cpu_.cycles()) >= trial_.serial_delay) serial_.Feed();
    if (!board_.vsync) return;
    const std::optional<Time> fall = ChipNow().LastVsync();
    const bool is_low = fall && now() - *fall < kVsyncPulse;
    cpu_.SetInput(*board_.vsync, is_low ? Level::kLow : Level::kHigh);
  }

  void FollowPins() {
    if (spi_.in_flight() && cpu_.cycles() >= spi_.in_flight()->end) {
      spi_.Complete(Exchange(*spi_.in_flight()));
    }
    if (cpu_.DrivesLow(board_.select) != selected_) {
      if (spi_.in_flight() && selected_) ++cut_bytes_;
      selected_ = !selected_;
      chip_.AdvanceTo(now());
      selected_ ? chip_.Select() : chip_.Deselect();
    }
    if (board_.reset && cpu_.DrivesLow(*board_.reset) != in_reset_) {
      in_reset_ = !in_reset_;
      ChipNow().SetResetPin(in_reset_ ? Level::kLow : Level::kHigh);
    }
  }

  std::uint8_t Exchange(const SpiPort::Byte& byte) {
    if (!selected_) {
      if (!was_heard_) NoteLowPins();
      return 0xFF;
    }
    if (in_reset_) {
      obstacle_ = {"no-traffic",
                   "The firmware held RESET low whenever it sent to the chip.",
                   "Leave out --reset, if the board has no such wire."};
      return 0xFF;
    }
    if (!cpu_.IsOutput(kMosi) || !cpu_.IsOutput(kSck)) {
      obstacle_ = {"no-traffic", "The SPI port's bytes never left the CPU.",
                   "Make MOSI (PB3) and SCK (PB5) outputs."};
      return 0xFF;
    }
    was_heard_ = true;
    chip_.AdvanceTo(board_.start_delay + cpu_.TimeOf(byte.start));
    if (byte.garbling) chip_.NoteGarbling(*byte.garbling);
    return chip_.Transfer(byte.mosi, cpu_.TimeOf(byte.end - byte.start));
  }

  void NoteLowPins() {
    used_port_ = true;
    for (const Pin pin : FreePins()) {
      if (cpu_.DrivesLow(pin)) low_pins_.insert(ToString(pin));
    }
  }

  const Trial& trial_;
  const Board& board_;
  Cpu& cpu_;
  captures::ChipCheck& chip_;
  SpiPort spi_;
  SerialPort serial_;
  bool selected_ = false;
  bool in_reset_ = false;
  bool was_heard_ = false;
  std::int64_t cut_bytes_ = 0;
  // Of the bytes that the chip did not hear.
  bool used_port_ = false;
  std::optional<cli::Remark> obstacle_;
  std::set<std::string> low_pins_;
};

}  // namespace

absl::StatusOr<cli::RunEnd> Run(const Trial& trial, captures::ChipCheck& chip) {
  OSDKIT_ASSIGN_OR_RETURN(const auto cpu,
                          Cpu::Make(trial.firmware, trial.board.cpu_clock));
  Machine machine(trial, *cpu, chip);
  const Cpu::State state = machine.Run();
  if (!machine.was_heard() && !trial.firmware.StartsWithAJump()) {
    return absl::InvalidArgumentError(
        absl::StrCat("this is no firmware for an ATmega328P: it has no table "
                     "of vectors, and ",
                     state == Cpu::State::kCrashed ? "the CPU crashed"
                                                   : "sends the chip nothing"));
  }

  const std::string when = " at " + sim::ToString(machine.now());
  cli::RunEnd end;
  if (state == Cpu::State::kCrashed) {
    end.remarks = {
        {"cpu-crashed",
         absl::StrCat("The CPU crashed", when, ": ", cpu->crash(), "."),
         "Check that the image is for an ATmega328P, and that its "
         "stack has room."}};
  } else if (!machine.was_heard()) {
    end.remarks = {machine.ExplainSilence()};
  }
  if (state == Cpu::State::kHalted) {
    end.notes.push_back("The CPU went to sleep with interrupts off" + when +
                        ".");
  }
  if (machine.lost_bytes() != 0) {
    end.notes.push_back(
        absl::StrCat("Bytes that were lost, as the firmware wrote SPDR or "
                     "raised chip select before SPIF was set: ",
                     machine.lost_bytes(), "."));
  }
  if (machine.serial_bytes_left() != 0) {
    end.notes.emplace_back("The run ended before the --serial input did.");
  }
  return end;
}

}  // namespace osdkit::avr
