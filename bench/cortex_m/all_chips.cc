// Only linked, never run: room for every chip, chosen at run time.

#include "osdkit/all_chips.h"

#include "board.h"
#include "osd_bus.h"
#include "osdkit/function_clock.h"

namespace {

osdkit::FunctionClock osd_clock(board::NowMicros, board::SleepMicros);
OsdBus bus(osd_clock);
osdkit::AnyChipDevice osd;

}  // namespace

void board::Main() {
  for (;;) {
    Report(osd.Detect(bus, osd_clock).cause());
    Report(osd.Emplace("ms6469", bus, osd_clock).cause());
  }
}
