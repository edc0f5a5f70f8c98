#include "c_board.h"

#include "board.h"

bool board_set_spi_clock(void* /*context*/, uint32_t max_hz) {
  board::SetSpiClock({max_hz});
  return true;
}

void board_select(void* /*context*/, bool selected) { board::Select(selected); }

bool board_transfer(void* /*context*/, const uint8_t* tx, uint8_t* rx,
                    size_t size) {
  board::Transfer(tx, rx, size);
  return true;
}

uint32_t board_now_us(void* /*context*/) { return board::NowMicros(); }

void board_delay_us(void* /*context*/, uint32_t us) { board::SleepMicros(us); }

void board_report(osdkit_status status) {
  board::Report(static_cast<osdkit::Cause>(status));
}

void board::Main() {
  for (;;) board_main();
}
