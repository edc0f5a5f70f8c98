// Prints and flushes the frames that the host orders, through the C API where
// the build sets FROM_C and else through OsdDevice. The bus adapter counts too,
// as the C API brings its own. Only the board's functions do not.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "board.h"
#include "calls.h"
#include "count_frames.h"
#include "osdkit/at7456e.h"
#include "osdkit/blocking_bus.h"
#include "osdkit/function_clock.h"
#include "osdkit_c.h"
#include "qemu/host_link.h"
#include "stopwatch.h"
#include "stubs.h"

namespace osdkit::bench {
namespace {

Stopwatch stopwatch;

template <auto kFunction, typename... Arguments>
[[gnu::always_inline]] inline auto Uncounted(Arguments... arguments) {
  const Stopwatch::Stop stop(stopwatch);
  return kFunction(arguments...);
}

#if FROM_C

struct CLook {
  CLook() = default;
  explicit CLook(Order order)
      : place(osdkit_cell(order.row, order.col)),
        style(order.blink * OSDKIT_BLINK | order.invert * OSDKIT_INVERT |
              order.grey_background * OSDKIT_GREY_BACKGROUND) {}

  osdkit_place place = {};
  osdkit_style style = OSDKIT_PLAIN;
};

constexpr osdkit_port kPort = {
    .now_us = [](void*) { return Uncounted<board::NowMicros>(); },
    .delay_us = [](void*,
                   std::uint32_t us) { Uncounted<board::SleepMicros>(us); },
    .select = [](void*, bool selected) { Uncounted<board::Select>(selected); },
    .transfer =
        [](void*, const std::uint8_t* tx, std::uint8_t* rx, std::size_t size) {
          Uncounted<board::Transfer>(tx, rx, size);
          return true;
        }};

osdkit_storage storage;
osdkit_device* device;
Calls<std::string_view, CLook> prints;

void Report(osdkit_status status) { board::Report(static_cast<Cause>(status)); }

void Start() {
  Report(osdkit_create(&storage, sizeof storage, &osdkit_at7456e, &kPort,
                       sizeof kPort, &device));
  Report(osdkit_set_upkeep(device, 0, 0));
  Report(osdkit_set_charset(device, &osdkit_ascii_charset));
  Report(osdkit_init(device));
}

[[gnu::noinline]] void Draw(bool clears) {
  osdkit_device* const osd = device;
  if (clears) osdkit_clear(osd);
  for (const auto& call : prints.Take()) {
    osdkit_print_n(osd, call.place, call.cells.data(), call.cells.size(),
                   call.style);
  }
}

Cause Flush() { return static_cast<Cause>(osdkit_flush(device)); }

#else

class BoardBus final : public BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  void Select(bool selected) override { Uncounted<board::Select>(selected); }
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    Uncounted<board::Transfer>(tx, rx, size);
    return true;
  }
};

FunctionClock board_clock(Uncounted<board::NowMicros>,
                          Uncounted<board::SleepMicros, std::uint32_t>);
BoardBus board_bus(board_clock);
At7456e chip(board_bus, board_clock);
// The application knows no chip, so its calls stay virtual.
OsdDevice* volatile device = &chip;
Calls<std::string_view> prints;

void Start() {
  board::Report(chip.SetUpkeep(kNoUpkeep).cause());
  board::Report(chip.SetCharset(kAsciiCharset).cause());
  board::Report(chip.Init().cause());
}

[[gnu::noinline]] void Draw(bool clears) {
  OsdDevice& osd = *device;
  if (clears) osd.Clear();
  for (const auto& call : prints.Take()) {
    osd.Print(call.place, call.cells, call.style);
  }
}

Cause Flush() { return device->Flush().cause(); }

#endif

void CountFrame(bool clears) {
  Cause cause = Cause::kOk;
  Tell(board::Operation::kOutput, stopwatch.TicksOf([&] { Draw(clears); }));
  Tell(board::Operation::kOutput, stopwatch.TicksOf([&] { cause = Flush(); }));
  board::Report(cause);
  board::SleepMicros(Micros(kFramePeriod).count());
}

[[noreturn]] void TakeOrders() {
  Start();
  TakePrintOrders(prints, CountFrame);
}

}  // namespace
}  // namespace osdkit::bench

void board::Main() { osdkit::bench::TakeOrders(); }
