// `run_on_simavr FIRMWARE.elf CHIP [PNG]` runs an Arduino Uno's firmware under
// simavr, with a chip model on its SPI port and chip select on pin 10.

#include <avr_ioport.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <chrono>
#include <cstdint>
#include <iostream>

#include "report.h"

namespace {

namespace sim = osdkit::sim;

constexpr std::uint32_t kCpuHertz = 16'000'000;
constexpr sim::Time kRunTime = std::chrono::milliseconds(200);

// The ATmega328P's SPI registers, as data addresses, and their bits.
constexpr avr_io_addr_t kSpcr = 0x4C;
constexpr avr_io_addr_t kSpsr = 0x4D;
constexpr avr_io_addr_t kSpdr = 0x4E;
constexpr std::uint8_t kSpcrRate = 0b11;
constexpr std::uint8_t kSpsrDoubleSpeed = 1 << 0;
constexpr std::uint8_t kSpsrDone = 1 << 7;
constexpr int kSelectPinOfPortB = 2;

// Takes the place of simavr's own SPI port, where every byte takes 100 us
// whatever the clock: slow enough to hide each fault that the shim cures.
class SpiPort {
 public:
  SpiPort(avr_t& avr, sim::ChipModel& chip) : avr_(avr), chip_(chip) {
    auto& data_register = avr.io[AVR_DATA_TO_IO(kSpdr)];
    data_register.w = {.param = this, .c = OnWrite};
    data_register.r = {.param = this, .c = OnRead};
    avr_irq_register_notify(
        avr_io_getirq(&avr, AVR_IOCTL_IOPORT_GETIRQ('B'), kSelectPinOfPortB),
        OnSelectPin, this);
  }

  sim::Time TimeAfter(avr_cycle_count_t cycles) const {
    return sim::Time(std::chrono::seconds(1)) * (avr_.cycle + cycles) /
           kCpuHertz;
  }

 private:
  static SpiPort& Self(void* self) { return *static_cast<SpiPort*>(self); }

  static void OnSelectPin(avr_irq_t*, std::uint32_t level, void* self) {
    const sim::Time now = Self(self).TimeAfter(0);
    level == 0 ? Self(self).chip_.Select(now) : Self(self).chip_.Deselect(now);
  }

  static void OnWrite(avr_t* avr, avr_io_addr_t, std::uint8_t mosi,
                      void* self) {
    static constexpr int kCyclesPerBit[] = {4, 16, 64, 128};
    const int cycles = 8 * kCyclesPerBit[avr->data[kSpcr] & kSpcrRate] /
                       ((avr->data[kSpsr] & kSpsrDoubleSpeed) != 0 ? 2 : 1);
    SpiPort& port = Self(self);
    port.miso_ =
        port.chip_.Transfer(mosi, port.TimeAfter(0), port.TimeAfter(cycles));
    avr->data[kSpsr] &= ~kSpsrDone;
    avr_cycle_timer_register(avr, cycles, OnByteSent, self);
  }

  static avr_cycle_count_t OnByteSent(avr_t* avr, avr_cycle_count_t, void*) {
    avr->data[kSpsr] |= kSpsrDone;
    return 0;
  }

  static std::uint8_t OnRead(avr_t* avr, avr_io_addr_t, void* self) {
    avr->data[kSpsr] &= ~kSpsrDone;
    return Self(self).miso_;
  }

  avr_t& avr_;
  sim::ChipModel& chip_;
  std::uint8_t miso_ = 0;
};

osdkit::Status Run(const char* path, sim::ChipModel& chip) {
  elf_firmware_t firmware = {};
  if (elf_read_firmware(path, &firmware) != 0 || firmware.flashsize == 0) {
    return {osdkit::Cause::kInvalidArgument, "cannot read the firmware"};
  }
  firmware.frequency = kCpuHertz;
  avr_t* const avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr_load_firmware(avr, &firmware);

  SpiPort port(*avr, chip);
  while (port.TimeAfter(0) < kRunTime) {
    if (avr_run(avr) == cpu_Crashed) {
      return {osdkit::Cause::kInvalidArgument, "the firmware crashed"};
    }
  }
  return {};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 3) {
    std::cerr << "usage: run_on_simavr FIRMWARE.elf CHIP [PNG]\n";
    return 2;
  }
  // simavr tells of its loading on standard output.
  avr_global_logger_set([](avr_t*, int, const char*, va_list) {});
  return RunAndReport(argc - 1, argv + 1, [argv](sim::Board& board) {
    return Run(argv[1], board.chip());
  });
}
