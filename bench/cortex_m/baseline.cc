// The board without osdkit. Its size is taken off the other images'.

#include <cstdint>

#include "board.h"

void board::Main() {
  for (;;) {
    std::uint8_t byte = 0;
    SetSpiClock({});
    Select(true);
    Transfer(&byte, &byte, 1);
    SleepMicros(NowMicros());
    Report(osdkit::Cause::kOk);
  }
}
