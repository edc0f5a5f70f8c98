// The small driver's bus time, with its buffer and its upkeep, on the MCU bus.

#include <cstdint>
#include <memory>

#include "figures.h"
#include "frames.h"
#include "osdkit/at7456e.h"
#include "osdkit_small.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

struct SmallBoard {
  static SmallBoard& Of(void* self) { return *static_cast<SmallBoard*>(self); }

  void Select(bool selected) {
    if (!selected) return chip->Deselect(chip->now());
    bus_time += sim::kMcuBus.select_cost;
    chip->Select(chip->now() + sim::kMcuBus.select_cost);
  }
  std::uint8_t Transfer(std::uint8_t byte) {
    const sim::Time length =
        sim::Time(std::chrono::seconds(8)) / sim::kMcuBus.clock.value;
    bus_time += length;
    return chip->Transfer(byte, chip->now(), chip->now() + length);
  }
  void Wait(sim::Time length) { chip->AdvanceTo(chip->now() + length); }

  std::unique_ptr<sim::ChipModel> chip =
      sim::MakeModel("at7456e", ModelWithAsciiBlank()).value();
  sim::Time bus_time = {};
};

}  // namespace

void MeasureSmallBusTime() {
  SmallBoard board;
  const osdkit_small_port port = {
      .select = [](void* self, bool low) { SmallBoard::Of(self).Select(low); },
      .transfer =
          [](void* self, std::uint8_t byte) {
            return SmallBoard::Of(self).Transfer(byte);
          },
      .delay_us =
          [](void* self, std::uint16_t us) {
            SmallBoard::Of(self).Wait(Micros(us));
          },
      .context = &board};
  osdkit_small osd;
  osdkit_small_screen screen;
  osdkit_small_init(&osd, &port, &osdkit_small_7456);
  osdkit_small_use_screen(&osd, &screen);
  osdkit_small_set_charset(&osd, &osdkit_small_ascii_charset);
  Require(static_cast<Cause>(osdkit_small_begin(&osd)));
  board.bus_time = {};

  constexpr Capabilities kChip = CapabilitiesOf<At7456e>();
  std::uint16_t now_ms = 0;
  for (const Frame& frame : FramesOf({"hud", Redraw::kEverything}, kChip)) {
    osdkit_small_clear(&osd);
    for (const Run& run : frame.runs) {
      osdkit_small_print(&osd, static_cast<std::uint8_t>(run.place.rows_down()),
                         static_cast<std::uint8_t>(run.place.cols_right()),
                         run.text.c_str(),
                         (run.style.blink ? OSDKIT_SMALL_BLINK : 0) |
                             (run.style.invert ? OSDKIT_SMALL_INVERT : 0));
    }
    board.Wait(kFramePeriod);
    now_ms += static_cast<std::uint16_t>(kFramePeriod.count());
    Require(static_cast<Cause>(osdkit_small_update(&osd, now_ms)));
    RequireShows(*board.chip, frame, kChip.pal_grid, kAsciiCharset);
  }
  PrintFigure("small_hud_us", InMicros(board.bus_time));
}

}  // namespace osdkit::bench
