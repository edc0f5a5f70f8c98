// One application on three simulated chips.

#include <iostream>
#include <string_view>

#include "osdkit/at7456e.h"
#include "osdkit/dp7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/sim/board.h"
#include "osdkit/text.h"

namespace {

// Application code: it knows no chip.
osdkit::Status ShowHud(osdkit::OsdDevice& osd) {
  OSDKIT_TRY(osd.Init());
  osd.Print(osdkit::kTopLeft, osdkit::Text("ALT ", osdkit::Fixed{1234, 1}));
  osd.Print(osdkit::kBottomCenter, "ARMED", {.blink = true});
  return osd.Flush();
}

template <typename Chip>
bool WorksOn(std::string_view name) {
  osdkit::sim::Board board(name);
  Chip osd(board.bus(), board.clock());
  if (const osdkit::Status status = ShowHud(osd); !status.ok()) {
    std::cerr << name << ": " << status.message() << "\n";
    return false;
  }
  const osdkit::sim::Screen screen = board.chip().screen();
  std::cout << "--- " << name << "\n" << screen.Text();
  return screen.RowText(0) == "ALT 123.4" &&
         screen.RowText(screen.grid.rows - 1).ends_with(" ARMED") &&
         board.chip().display_on() && board.chip().findings().empty();
}

}  // namespace

int main() {
  const bool works = WorksOn<osdkit::At7456e>("at7456e") &&
                     WorksOn<osdkit::Dp7456>("dp7456") &&
                     WorksOn<osdkit::Ms6469>("ms6469");
  return works ? 0 : 1;
}
