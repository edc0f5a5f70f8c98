// A product that ships with either of two chips: it finds out which is fitted,
// installs a font, and sends each frame in steps that never wait.

#include <chrono>
#include <cstdint>

#include "board.h"
#include "osd_bus.h"
#include "osdkit/any_device.h"
#include "osdkit/ascii_font.h"
#include "osdkit/at7456e.h"
#include "osdkit/dp7456.h"
#include "osdkit/function_clock.h"
#include "osdkit/install.h"
#include "osdkit/text.h"

namespace {

using std::chrono_literals::operator""us;

constexpr std::uint32_t kLoopMicros = 1'000;
constexpr int kLoopsPerFrame = 20;

osdkit::FunctionClock osd_clock(board::NowMicros, board::SleepMicros);
OsdBus bus(osd_clock);
osdkit::AnyDevice<osdkit::At7456e, osdkit::Dp7456> any_osd;

osdkit::Status Start() {
  OSDKIT_TRY(any_osd.Detect(bus, osd_clock));
  OSDKIT_TRY(any_osd->Configure({.white_level = osdkit::Percent{90}}));
  OSDKIT_TRY(osdkit::SetFont(*any_osd, osdkit::kAsciiFont));
  return any_osd->Init();
}

void Draw(osdkit::OsdDevice& osd, int centivolts) {
  osd.Clear();
  osd.Print(osdkit::kTopLeft, "ARMED");
  osd.Print(osdkit::kCenter, osdkit::Text(osdkit::Fixed{centivolts, 2}, "V"));
  osd.Print(osdkit::kBottomRight, "LOW BATTERY", {.blink = true});
  osd.Present();
}

}  // namespace

void board::Main() {
  osdkit::Status status;
  do {
    status = Start();
    Report(status.cause());
  } while (!status.ok());

  for (;;) {
    Draw(*any_osd, 1'402);
    for (int loop = 0; loop < kLoopsPerFrame; ++loop) {
      Report(any_osd->Step(100us).status.cause());
      SleepMicros(kLoopMicros);
    }
  }
}
