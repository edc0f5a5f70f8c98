// The board as a chip model on an 8 MHz bus.

#include <chrono>

#include "board.h"
#include "old_driver.h"
#include "report.h"

namespace {

using osdkit::sim::Time;

constexpr Time kByteTime(1'000);
constexpr Time kPinTime(200);

// The old driver has no place for a context.
osdkit::sim::Board* board = nullptr;

Time Pass(Time length) {
  board->clock().Advance(length);
  return board->clock().time();
}

}  // namespace

void board_select(bool selected) {
  const Time now = Pass(kPinTime);
  selected ? board->chip().Select(now) : board->chip().Deselect(now);
}

uint8_t board_spi(uint8_t byte) {
  const Time start = board->clock().time();
  const uint8_t reply = board->chip().Transfer(byte, start, start + kByteTime);
  Pass(kByteTime);
  return reply;
}

void board_delay_us(uint16_t us) { Pass(std::chrono::microseconds(us)); }

uint32_t board_micros() { return board->clock().Now().micros; }

int main(int argc, char** argv) {
  return RunAndReport(argc, argv, [](osdkit::sim::Board& simulated) {
    board = &simulated;
    show_battery_screen();
    return osdkit::Status();
  });
}
