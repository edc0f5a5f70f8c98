// The wires between the CPU and the OSD chip.

#include "machine.h"

#include <optional>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "cpu.h"
#include "interruption.h"
#include "osdkit/internal/host_status.h"
#include "serial_port.h"
#include "silence.h"
#include "software_spi.h"
#include "spi_port.h"

namespace osdkit::avr {
namespace {

using std::chrono::microseconds;

// How often VSYNC and the serial line are looked after.
constexpr Time kTick = microseconds(8);
constexpr Time kVsyncPulse = microseconds(160);

class Machine {
 public:
  Machine(const Trial& trial, Cpu& cpu, captures::ChipCheck& chip)
      : trial_(trial),
        wiring_(trial.board.wiring),
        has_port_(wiring_.spi.sck == trial.firmware.mcu->spi.sck),
        cpu_(cpu),
        chip_(chip),
        spi_(cpu),
        software_spi_(cpu, wiring_.spi, chip),
        peer_(trial.serial),
        serial_(cpu, peer_),
        silence_(cpu, *trial.firmware.mcu) {}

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
    software_spi_.Finish();
    return state;
  }

  Time now() const { return TimeOf(cpu_.cycles()); }
  bool was_heard() const { return was_port_heard_ || software_spi_.was_used(); }
  cli::Remark ExplainSilence() const { return silence_.Explain(select()); }
  const SerialPeer& peer() const { return peer_; }

 private:
  Time TimeOf(avr_cycle_count_t cycles) const {
    return trial_.board.start_delay + cpu_.TimeOf(cycles);
  }

  Pin select() const {
    return wiring_.other_select && !cpu_.IsOutput(wiring_.select)
               ? *wiring_.other_select
               : wiring_.select;
  }

  // The model is not moved past the start of a byte that it has yet to hear.
  sim::ChipModel& ChipNow() {
    if (!spi_.in_flight() && !software_spi_.is_in_a_byte()) {
      chip_.chip().AdvanceTo(now());
    }
    return chip_.chip();
  }

  // Tells the serial line's other end what the firmware is busy with.
  void PaceSerialInput() {
    const Time since_start = cpu_.TimeOf(cpu_.cycles());
    if (std::exchange(last_traffic_, chip_.now()) != chip_.now() &&
        !chip_.chip().display_on()) {
      peer_.NoteGlyphTraffic(since_start);
    }
    const sim::ModelCounters& done = chip_.chip().counters();
    const std::int64_t stores = done.nvm_stores + done.sram_stores;
    if (std::exchange(stores_, stores) != stores) peer_.NoteStore(since_start);
  }

  void Tick() {
    PaceSerialInput();
    serial_.Tick();
    if (!was_heard()) silence_.WatchPins();
    if (!wiring_.vsync) return;
    const std::optional<Time> fall = ChipNow().LastVsync();
    const bool is_low = fall && now() - *fall < kVsyncPulse;
    cpu_.SetInput(*wiring_.vsync, is_low ? Level::kLow : Level::kHigh);
  }

  void FollowPins() {
    const bool select_moves = cpu_.DrivesLow(select()) != selected_;
    if (const std::optional<SpiPort::Byte>& byte = spi_.in_flight();
        byte && cpu_.cycles() >= (select_moves ? byte->last_edge : byte->end)) {
      spi_.Complete(Exchange(*byte));
    }
    const bool spoils_byte =
        (spi_.TakeDisturbance() && selected_) || select_moves;
    // A last edge of the clock may come with the rise of chip select.
    if (selected_) FollowSoftware(/*is_selected=*/true);
    if (select_moves) {
      selected_ = !selected_;
      chip_.AdvanceTo(now());
      selected_ ? chip_.Select() : chip_.Deselect();
      FollowSoftware(selected_);
    }
    if (spoils_byte && has_port_ && spi_.in_flight())
      NoteSpoiltByte(*spi_.in_flight());
    if (wiring_.reset && cpu_.DrivesLow(*wiring_.reset) != in_reset_) {
      in_reset_ = !in_reset_;
      ChipNow().SetResetPin(in_reset_ ? Level::kLow : Level::kHigh);
    }
  }

  void FollowSoftware(bool is_selected) {
    const bool is_listening =
        is_selected && !in_reset_ && !(has_port_ && spi_.is_enabled());
    if (software_spi_.HasChanged(is_listening)) {
      software_spi_.Sample(now(), is_listening);
    }
  }

  std::uint8_t Exchange(const SpiPort::Byte& byte) {
    if (!selected_ || !has_port_) {
      if (!was_heard()) silence_.NoteByteWithoutSelect();
      return 0xFF;
    }
    if (in_reset_) {
      silence_.NoteObstacle(
          "The firmware held RESET low whenever it sent to the chip.",
          "Leave out --reset, if the board has no such wire.");
      return 0xFF;
    }
    if (!cpu_.IsOutput(wiring_.spi.mosi) || !cpu_.IsOutput(wiring_.spi.sck)) {
      silence_.NoteObstacle(
          "The SPI port's bytes never left the CPU.",
          absl::StrCat("Make MOSI (", ToString(wiring_.spi.mosi), ") and SCK (",
                       ToString(wiring_.spi.sck), ") outputs."));
      return 0xFF;
    }
    was_port_heard_ = true;
    chip_.AdvanceTo(TimeOf(byte.start));
    if (byte.garbling) chip_.NoteGarbling(*byte.garbling);
    return chip_.Transfer(byte.mosi, cpu_.TimeOf(byte.end - byte.start));
  }

  void NoteSpoiltByte(const SpiPort::Byte& byte) {
    was_port_heard_ = true;
    chip_.NoteGarbling(byte.was_polled_stale ? captures::Garbling::kStaleSpif
                                             : captures::Garbling::kByteLost);
  }

  const Trial& trial_;
  const Wiring& wiring_;
  // The chip is on the pins of the SPI port.
  const bool has_port_;
  Cpu& cpu_;
  captures::ChipCheck& chip_;
  SpiPort spi_;
  SoftwareSpi software_spi_;
  SerialPeer peer_;
  SerialPort serial_;
  Silence silence_;
  bool selected_ = false;
  bool in_reset_ = false;
  bool was_port_heard_ = false;
  Time last_traffic_ = {};
  std::int64_t stores_ = 0;
};

cli::Remark Describe(const Cpu::StrayAccesses& stray) {
  return {"outside-ram",
          absl::StrFormat("The instruction at 0x%04X reads or writes past the "
                          "end of RAM. An AVR goes on, and so did this run.",
                          stray.first_address),
          "Look for an index or a pointer that runs over.",
          sim::Severity::kWarning, stray.count};
}

}  // namespace

absl::StatusOr<cli::RunEnd> Run(const Trial& trial, captures::ChipCheck& chip) {
  const char* const mcu = trial.firmware.mcu->name;
  OSDKIT_ASSIGN_OR_RETURN(const auto cpu,
                          Cpu::Make(trial.firmware, trial.board.cpu_clock));
  Machine machine(trial, *cpu, chip);
  const Cpu::State state = machine.Run();
  if (!machine.was_heard() && !StartsWithAJump(trial.firmware.flash)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "this is no firmware for an AVR: it has no table of vectors, and ",
        state == Cpu::State::kCrashed ? "the CPU crashed"
                                      : "sends the chip nothing"));
  }

  const std::string when = " at " + sim::ToString(machine.now());
  cli::RunEnd end = {.notes = machine.peer().Notes()};
  if (state == Cpu::State::kCrashed) {
    end.remarks.push_back(
        {"cpu-crashed",
         absl::StrCat("The CPU crashed", when, ": ", cpu->crash(), "."),
         absl::StrCat("Check that the image is for an ", mcu,
                      ", and that its stack has room.")});
  } else if (!machine.was_heard()) {
    end.remarks.push_back(machine.ExplainSilence());
  }
  if (cpu->stray().count != 0) end.remarks.push_back(Describe(cpu->stray()));
  if (state == Cpu::State::kHalted) {
    end.notes.push_back("The CPU went to sleep with interrupts off" + when +
                        ".");
  }
  return end;
}

}  // namespace osdkit::avr
