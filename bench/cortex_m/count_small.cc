// Prints and updates the frames that the host orders, on the small driver with
// its buffer. Its clock stands still, so it does no repainting.

#include <cstdint>
#include <string_view>

#include "board.h"
#include "calls.h"
#include "count_frames.h"
#include "osdkit_small.h"
#include "qemu/host_link.h"
#include "stopwatch.h"

namespace osdkit::bench {
namespace {

Stopwatch stopwatch;

struct SmallLook {
  SmallLook() = default;
  explicit SmallLook(Order order)
      : row(order.row),
        col(order.col),
        style(order.blink * OSDKIT_SMALL_BLINK |
              order.invert * OSDKIT_SMALL_INVERT) {}

  std::uint8_t row = 0;
  std::uint8_t col = 0;
  osdkit_small_style style = OSDKIT_SMALL_PLAIN;
};

constexpr osdkit_small_port kPort = {
    .select =
        [](void*, bool selected) {
          const Stopwatch::Stop stop(stopwatch);
          board::Select(selected);
        },
    .transfer =
        [](void*, std::uint8_t byte) {
          const Stopwatch::Stop stop(stopwatch);
          board::Transfer(&byte, &byte, 1);
          return byte;
        },
    .delay_us = [](void*, std::uint16_t us) { board::SleepMicros(us); }};

osdkit_small osd;
osdkit_small_screen screen;
Calls<std::string_view, SmallLook> prints;

[[gnu::noinline]] void Draw(bool clears) {
  if (clears) osdkit_small_clear(&osd);
  for (const auto& call : prints.Take()) {
    osdkit_small_print(&osd, call.row, call.col, call.cells.data(), call.style);
  }
}

void CountFrame(bool clears) {
  osdkit_small_status status = OSDKIT_SMALL_OK;
  Tell(board::Operation::kOutput, stopwatch.TicksOf([&] { Draw(clears); }));
  Tell(board::Operation::kOutput,
       stopwatch.TicksOf([&] { status = osdkit_small_update(&osd, 0); }));
  board::Report(static_cast<Cause>(status));
}

[[noreturn]] void TakeOrders() {
  osdkit_small_init(&osd, &kPort, &osdkit_small_7456);
  osdkit_small_use_screen(&osd, &screen);
  osdkit_small_set_charset(&osd, &osdkit_small_ascii_charset);
  board::Report(static_cast<Cause>(osdkit_small_begin(&osd)));
  TakePrintOrders(prints, CountFrame);
}

}  // namespace
}  // namespace osdkit::bench

void board::Main() { osdkit::bench::TakeOrders(); }
