// Times each flush of a workload with SysTick, which under QEMU's -icount
// counts instructions.

#include "count_flush.h"

#include <bit>
#include <cstdint>

#include "board.h"
#include "osd_bus.h"
#include "osdkit/at7456e.h"
#include "osdkit/function_clock.h"
#include "qemu/host_link.h"
#include "stubs.h"

namespace osdkit::bench {
namespace {

static_assert(kMcuTransmitBytes == kDefaultTransmitBytes,
              "bus time must be measured with the buffer that RAM is");

// The names are those of the Armv6-M Architecture Reference Manual.
struct SysTick {
  std::uint32_t csr;
  std::uint32_t rvr;
  std::uint32_t cvr;
};
constexpr std::uintptr_t kSysTickAddress = 0xE000'E010;
constexpr std::uint32_t kCsrEnable = 1U << 0;
constexpr std::uint32_t kCsrClkSource = 1U << 2;
constexpr std::uint32_t kLargestCount = (1U << 24) - 1;

volatile SysTick& Timer() {
  return *reinterpret_cast<volatile SysTick*>(kSysTickAddress);
}

FunctionClock board_clock(board::NowMicros, board::SleepMicros);
OsdBus board_bus(board_clock);
StubbableClock osd_clock(board_clock);
StubbableBus bus(board_bus);
BasicAt7456e<kMinimalFootprint> osd(bus, osd_clock);

void CountFlush() {
  osd_clock.Sleep(std::chrono::milliseconds(20));
  const std::uint32_t start = Timer().cvr;
  const Status status = osd.Flush();
  const std::uint32_t ticks = (start - Timer().cvr) & kLargestCount;
  board::Report(status.cause());
  board::Tell(board::Operation::kOutput, ticks);
}

void Run(DrawCommand command) {
  if (command.flush != 0) return CountFlush();
  osd.Put(
      Place(command.row, command.col), static_cast<Glyph>(command.glyph),
      {command.blink != 0, command.invert != 0, command.grey_background != 0});
}

}  // namespace
}  // namespace osdkit::bench

void board::Main() {
  using namespace osdkit::bench;
  Report(osd.SetUpkeep(osdkit::kNoUpkeep).cause());
  Report(osd.SetCharset(osdkit::kAsciiCharset).cause());
  Report(osd.Init().cause());
  Report(osd.Flush().cause());
  bus.Stub();
  osd_clock.Stub();
  Timer().rvr = kLargestCount;
  Timer().csr = kCsrEnable | kCsrClkSource;
  for (;;) Run(std::bit_cast<DrawCommand>(Ask(Operation::kInput)));
}
