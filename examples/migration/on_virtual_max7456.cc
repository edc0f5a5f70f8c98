// The old driver, unchanged, on an MS6469: its glue talks to a virtual MAX7456.

#include <iostream>
#include <optional>

#include "board.h"
#include "old_driver.h"
#include "osdkit/ms6469.h"
#include "osdkit/virtual_max7456.h"
#include "report.h"

namespace {

// The old driver has no place for a context.
std::optional<osdkit::VirtualMax7456> max7456;

osdkit::Status RunOldDriver(osdkit::Bus& bus, osdkit::Clock& clock) {
  static osdkit::Ms6469 osd(bus, clock);
  OSDKIT_TRY(osd.Init());
  max7456.emplace(
      osd, osdkit::VirtualMax7456Options{.charset = &osdkit::kFactoryCharset,
                                         .origin = {.row = 0, .col = 1}});
  show_battery_screen();
  return max7456->Flush();
}

}  // namespace

void spi_init() {}
void spi_select() { max7456->Select(); }
uint8_t spi_transfer(uint8_t byte) { return max7456->Transfer(byte); }
void spi_deselect() { max7456->Deselect(); }

// The virtual chip is never busy.
void board_delay_us(uint16_t) {}

int main(int argc, char** argv) {
  return RunAndReport(argc, argv, [](osdkit::sim::Board& board) {
    OSDKIT_TRY(RunOldDriver(board.bus(), board.clock()));
    std::cout << "Cells of custom glyphs left blank: "
              << max7456->losses().custom_glyph_cells << '\n';
    return osdkit::Status();
  });
}
