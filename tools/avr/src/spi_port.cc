#include "spi_port.h"

namespace osdkit::avr {
namespace {

using captures::Garbling;

// SPCR and SPSR, in the ATmega328P datasheet's names.
constexpr std::uint8_t kSpe = 1 << 6;
constexpr std::uint8_t kDord = 1 << 5;
constexpr std::uint8_t kMstr = 1 << 4;
constexpr std::uint8_t kCpol = 1 << 3;
constexpr std::uint8_t kCpha = 1 << 2;
constexpr std::uint8_t kSpr = 0b11;
constexpr std::uint8_t kSpif = 1 << 7;
constexpr std::uint8_t kWcol = 1 << 6;
constexpr std::uint8_t kSpi2x = 1 << 0;

constexpr avr_cycle_count_t kCyclesPerBit[] = {4, 16, 64, 128};

std::optional<Garbling> GarblingOf(std::uint8_t spcr) {
  if ((spcr & (kCpol | kCpha)) == kCpha) return Garbling::kMode1;
  if ((spcr & (kCpol | kCpha)) == kCpol) return Garbling::kMode2;
  if ((spcr & kDord) != 0) return Garbling::kLsbFirst;
  return std::nullopt;
}

}  // namespace

SpiPort::SpiPort(Cpu& cpu)
    : cpu_(cpu), spi_(*cpu.FindAll<avr_spi_t>("spi").at(0)) {
  auto& spdr = cpu.avr().io[AVR_DATA_TO_IO(spi_.r_spdr)];
  spdr.w = {.param = this,
            .c = [](avr_t*, avr_io_addr_t, std::uint8_t mosi, void* self) {
              static_cast<SpiPort*>(self)->Write(mosi);
            }};
  spdr.r = {.param = this, .c = [](avr_t*, avr_io_addr_t, void* self) {
              return static_cast<SpiPort*>(self)->Read();
            }};
  cpu.avr().io[AVR_DATA_TO_IO(spi_.r_spsr)].r = {
      .param = this, .c = [](avr_t*, avr_io_addr_t, void* self) {
        return static_cast<SpiPort*>(self)->ReadStatus();
      }};
  // Only SPI2X can be written.
  cpu.avr().io[AVR_DATA_TO_IO(spi_.r_spsr)].w.c =
      [](avr_t* avr, avr_io_addr_t spsr, std::uint8_t value, void*) {
        avr->data[spsr] ^= (avr->data[spsr] ^ value) & kSpi2x;
      };
}

bool SpiPort::is_enabled() const {
  return (cpu_.avr().data[spi_.r_spcr] & kSpe) != 0;
}

void SpiPort::Complete(std::uint8_t miso) {
  miso_ = miso;
  in_flight_.reset();
  avr_raise_interrupt(&cpu_.avr(), &spi_.spi);
}

void SpiPort::Write(std::uint8_t mosi) {
  std::uint8_t& spsr = cpu_.avr().data[spi_.r_spsr];
  const std::uint8_t spcr = cpu_.avr().data[spi_.r_spcr];
  ClearSeenFlags();
  if (in_flight_) {
    spsr |= kWcol;
    was_disturbed_ = true;
    return;
  }
  if ((spcr & (kSpe | kMstr)) != (kSpe | kMstr)) return;
  const avr_cycle_count_t length =
      8 * kCyclesPerBit[spcr & kSpr] / ((spsr & kSpi2x) != 0 ? 2 : 1);
  const avr_cycle_count_t end = cpu_.cycles() + length;
  const avr_cycle_count_t half_bit = (spcr & kCpha) != 0 ? 0 : length / 16;
  in_flight_ = {mosi, cpu_.cycles(), end - half_bit, end, GarblingOf(spcr)};
}

std::uint8_t SpiPort::Read() {
  ClearSeenFlags();
  if (in_flight_ && in_flight_->was_polled_stale) was_disturbed_ = true;
  return miso_;
}

std::uint8_t SpiPort::ReadStatus() {
  const std::uint8_t spsr = cpu_.avr().data[spi_.r_spsr];
  seen_flags_ = spsr & (kSpif | kWcol);
  if (in_flight_ && (spsr & kSpif) != 0) in_flight_->was_polled_stale = true;
  return spsr;
}

// A flag clears only when SPSR was read with it set, and SPDR is then used.
void SpiPort::ClearSeenFlags() {
  cpu_.avr().data[spi_.r_spsr] &=
      static_cast<std::uint8_t>(~std::exchange(seen_flags_, 0));
}

}  // namespace osdkit::avr
