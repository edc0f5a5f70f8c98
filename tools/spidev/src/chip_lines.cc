#include "osdkit/spidev/chip_lines.h"

#include <utility>

namespace osdkit::spidev {

using captures::Garbling;

void ChipLines::Disconnect() {
  Deselect();
  chip_ = nullptr;
}

void ChipLines::Advance(std::chrono::nanoseconds length) {
  if (chip_ != nullptr) chip_->AdvanceTo(chip_->now() + length);
}

void ChipLines::Select(std::uint32_t mode) {
  if (chip_ == nullptr) return;
  if (!std::exchange(selected_, true)) chip_->Select();
  const std::uint32_t clocking = mode & SPI_MODE_3;
  if (clocking == SPI_MODE_1) chip_->NoteGarbling(Garbling::kMode1);
  if (clocking == SPI_MODE_2) chip_->NoteGarbling(Garbling::kMode2);
  if ((mode & SPI_LSB_FIRST) != 0) chip_->NoteGarbling(Garbling::kLsbFirst);
  if ((mode & SPI_CS_HIGH) != 0) chip_->NoteGarbling(Garbling::kSelectHigh);
  if ((mode & SPI_NO_CS) != 0) was_select_off_ = true;
}

void ChipLines::Exchange(std::uint8_t mosi, Hertz clock, std::uint8_t* miso) {
  std::uint8_t answer = 0;
  if (chip_ != nullptr) {
    if (clock == kDefaultClock) was_clock_unset_ = true;
    answer = chip_->Transfer(
        mosi, captures::kByteAtOneHertz / SafeIfUnset(clock).value);
  }
  if (miso != nullptr) *miso = answer;
}

void ChipLines::Deselect() {
  if (std::exchange(selected_, false)) chip_->Deselect();
}

}  // namespace osdkit::spidev
