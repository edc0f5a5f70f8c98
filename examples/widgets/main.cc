// Every widget on three simulated chips, in one picture.
//
//   widgets [PICTURE.png]

#include <iostream>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/ascii.h"
#include "gallery.h"
#include "osdkit/absl_status.h"
#include "osdkit/all_chips.h"
#include "osdkit/hud_font.h"
#include "osdkit/install.h"
#include "osdkit/sim/board.h"
#include "osdkit/sim/image.h"

namespace {

osdkit::Status ShowGallery(osdkit::OsdDevice& osd) {
  if (osd.glyph_memory() != nullptr) OSDKIT_TRY(SetFont(osd, osdkit::kHudFont));
  OSDKIT_TRY(osd.Init());
  DrawGallery(osd);
  return osd.Flush();
}

osdkit::Status Photograph(std::vector<osdkit::sim::Panel>& panels) {
  for (const char* chip : {"at7456e", "dp7456", "ms6469"}) {
    osdkit::sim::Board board(chip,
                             {.model = {.video = osdkit::sim::Video::kNtsc}});
    osdkit::AnyChipDevice osd;
    OSDKIT_TRY(osd.Emplace(chip, board.bus(), board.clock()));
    OSDKIT_TRY(osd->Configure({.white_level = osdkit::Percent{90}}));
    OSDKIT_TRY(ShowGallery(*osd));
    panels.push_back({osdkit::sim::Render(board.chip()),
                      absl::AsciiStrToUpper(chip) + " (simulated)"});
  }
  return {};
}

}  // namespace

int main(int argc, char** argv) {
  std::vector<osdkit::sim::Panel> panels;
  absl::Status status = osdkit::ToAbslStatus(Photograph(panels));
  if (status.ok()) {
    status = osdkit::sim::WritePng(osdkit::sim::SideBySide(panels),
                                   argc > 1 ? argv[1] : "widgets.png");
  }
  if (status.ok()) return 0;
  std::cerr << status.message() << '\n';
  return 1;
}
