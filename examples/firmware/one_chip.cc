// The least that a product needs: start, print, flush. The build sets CHIP to
// the device's type.

#include "board.h"
#include "osd_bus.h"
#include "osdkit/function_clock.h"

#include CHIP_HEADER

namespace {

osdkit::FunctionClock osd_clock(board::NowMicros, board::SleepMicros);
OsdBus bus(osd_clock);
osdkit::CHIP osd(bus, osd_clock);

}  // namespace

void board::Main() {
  Report(osd.Init().cause());
  for (;;) {
    osd.Clear();
    osd.Print(osdkit::kTopLeft, "ARMED");
    osd.Print(osdkit::kBottomRight, "LOW BATTERY", {.blink = true});
    // This also restores a chip that has lost power.
    Report(osd.Flush().cause());
    SleepMicros(20'000);
  }
}
