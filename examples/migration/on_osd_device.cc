// The last step: the same screen on OsdDevice, with no old driver left.

#include "battery_icon.h"
#include "osdkit/all_chips.h"
#include "osdkit/install.h"
#include "report.h"

namespace {

constexpr osdkit::Glyph kBattery{BATTERY_GLYPH};
constexpr osdkit::GlyphBitmap kIcons[] = {BATTERY_ICON};

osdkit::Status ShowBatteryScreen(osdkit::OsdDevice& osd) {
  OSDKIT_TRY(osd.Init());
  if (osd.glyph_memory() != nullptr) {  // The MS6469's font is ROM.
    OSDKIT_TRY(osdkit::SetFont(osd, osdkit::Font(kIcons, kBattery)));
    osd.Put({1, 1}, kBattery);
  }
  osd.Print({1, 2}, "10.4V");
  osd.Print(osdkit::kTopCenter.Down(9), "LOW BATTERY", {.blink = true});
  return osd.Flush();
}

}  // namespace

int main(int argc, char** argv) {
  return RunAndReport(argc, argv, [](osdkit::sim::Board& board) {
    osdkit::AnyChipDevice osd;
    OSDKIT_TRY(osd.Emplace(board.chip().name(), board.bus(), board.clock()));
    return ShowBatteryScreen(*osd);
  });
}
