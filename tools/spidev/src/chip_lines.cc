#include "osdkit/spidev/chip_lines.h"

#include <utility>

namespace osdkit::spidev {
namespace {

using captures::Garbling;

// Longer than any of a chip's short busy times.
constexpr std::chrono::microseconds kLongPause(100);
constexpr std::chrono::milliseconds kMostLag(1);

}  // namespace

// What a call costs here would hide a missing wait of some microseconds, so
// only the program's own pause counts. The chip catches up with the real clock
// where that hides nothing, and before the program's deadlines can notice.
void ChipLines::BeginCall(Time real_time, Time pause) {
  Advance(pause);
  if (pause >= kLongPause || real_time - now() >= kMostLag) {
    Advance(real_time - now());
  }
}

void ChipLines::Disconnect() {
  Deselect();
  chip_ = nullptr;
}

void ChipLines::Advance(Time length) {
  if (chip_ != nullptr) chip_->AdvanceTo(now() + length);
}

void ChipLines::Select(std::uint32_t mode) {
  if (chip_ == nullptr) return;
  if (!std::exchange(selected_, true)) chip_->Select();
  const std::uint32_t clocking = mode & SPI_MODE_3;
  if (clocking == SPI_MODE_1) chip_->NoteGarbling(Garbling::kMode1);
  if (clocking == SPI_MODE_2) chip_->NoteGarbling(Garbling::kMode2);
  if ((mode & SPI_LSB_FIRST) != 0) chip_->NoteGarbling(Garbling::kLsbFirst);
  if ((mode & SPI_CS_HIGH) != 0) chip_->NoteGarbling(Garbling::kSelectHigh);
}

std::uint8_t ChipLines::Exchange(std::uint8_t mosi, Hertz clock) {
  if (chip_ == nullptr) return 0;
  return chip_->Transfer(mosi, captures::kByteAtOneHertz / clock.value);
}

void ChipLines::Deselect() {
  if (std::exchange(selected_, false)) chip_->Deselect();
}

}  // namespace osdkit::spidev
