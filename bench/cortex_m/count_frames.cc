// Draws and sends the frames that the host orders, and counts what they take.
// The build sets CHIP to the device's type.

#include "count_frames.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstdint>
#include <string_view>
#include <utility>

#include "board.h"
#include "calls.h"
#include "instruments.h"
#include "osd_bus.h"
#include "osdkit/ascii_font.h"
#include "osdkit/function_clock.h"
#include "qemu/host_link.h"
#include "stopwatch.h"
#include "stubs.h"

#include CHIP_HEADER

namespace osdkit::bench {
namespace {

static_assert(kMcuTransmitBytes == kDefaultTransmitBytes,
              "bus time must be measured with the buffer that RAM is");

constexpr Micros kStepPeriod = std::chrono::milliseconds(1);
constexpr Micros kStepBudget{100};

FunctionClock board_clock(board::NowMicros, board::SleepMicros);
OsdBus board_bus(board_clock);
Untimed stopwatch(board_bus, board_clock);
CHIP device(stopwatch, stopwatch);
// The application knows no chip, so its calls stay virtual.
OsdDevice* volatile any_device = &device;

Calls<std::string_view> prints;
Calls<absl::Span<const Glyph>> puts;
bool clears = false;
int instruments_frame = 0;

void Output(std::uint32_t ticks) {
  board::Tell(board::Operation::kOutput, ticks);
}

[[gnu::noinline]] void MakeCalls(OsdDevice& osd) {
  if (std::exchange(clears, false)) osd.Clear();
  for (const auto& call : prints.Take()) {
    osd.Print(call.place, call.cells, call.style);
  }
  for (const auto& call : puts.Take()) {
    osd.Put(call.place, call.cells, call.style);
  }
}

void CountFlush(OsdDevice& osd) {
  Status status;
  Output(stopwatch.TicksOf([&] { status = osd.Flush(); }));
  board::Report(status.cause());
  board_clock.Sleep(kFramePeriod);
}

void CountInstruments(OsdDevice& osd) {
  Status status = osd.SetCharset(kAsciiFontCharset);
  board::Report(status.cause());
  Output(stopwatch.TicksOf(
      [&] { status = DrawInstruments(osd, instruments_frame++); }));
  board::Report(status.cause());
}

void CountSteps(OsdDevice& osd) {
  board::Report(osd.SetUpkeep({}).cause());
  MakeCalls(osd);
  Output(stopwatch.TicksOf([&] { osd.Present(); }));
  std::uint32_t dearest = 0;
  StepResult step;
  for (Micros time{}; time < kFramePeriod || (!step.done && step.status.ok());
       time += kStepPeriod) {
    dearest = std::max(
        dearest, stopwatch.TicksOf([&] { step = osd.Step(kStepBudget); }));
    board_clock.Sleep(kStepPeriod);
  }
  Output(dearest);
}

void Obey(Order order, OsdDevice& osd) {
  switch (order.action) {
    case Action::kPrint:
      return prints.Receive(order);
    case Action::kPut:
      return puts.Receive(order);
    case Action::kClear:
      clears = true;
      return;
    case Action::kCountFrame:
      Output(stopwatch.TicksOf([&] { MakeCalls(osd); }));
      return CountFlush(osd);
    case Action::kCountInstruments:
      CountInstruments(osd);
      return CountFlush(osd);
    case Action::kCountSteps:
      return CountSteps(osd);
  }
}

[[noreturn]] void TakeOrders() {
  board::Report(device.SetUpkeep(kNoUpkeep).cause());
  if (device.capabilities().Has(Feature::kGlyphMemory)) {
    board::Report(device.SetCharset(kAsciiCharset).cause());
  }
  board::Report(device.Init().cause());
  for (;;)
    Obey(std::bit_cast<Order>(Ask(board::Operation::kInput)), *any_device);
}

}  // namespace
}  // namespace osdkit::bench

void board::Main() { osdkit::bench::TakeOrders(); }
