// One message in English, Russian and Chinese on a simulated AT7456E. The build
// makes the font from this file's strings; see CMakeLists.txt.
//
//   languages [PICTURE.png]

#include <iostream>
#include <string>

#include "absl/status/status.h"
#include "message_font.h"
#include "osdkit/absl_status.h"
#include "osdkit/at7456e.h"
#include "osdkit/install.h"
#include "osdkit/sim/board.h"
#include "osdkit/sim/image.h"
#include "osdkit/widgets.h"

namespace {

osdkit::Status ShowWarning(osdkit::OsdDevice& osd) {
  OSDKIT_TRY(osd.Init());
  // A character that the font lacks is now an error, not a question mark.
  osd.SetStrictness(osdkit::Strictness::kStrict);

  OSDKIT_TRY(osdkit::SetFont(osd, kMessageFont));
  OSDKIT_TRY(osd.Print(osdkit::kCenter.Up(2), "Low battery, return home"));
  OSDKIT_TRY(osd.Print(osdkit::kCenter, "Низкий заряд, возвращайтесь"));
  OSDKIT_TRY(osd.Print(osdkit::kCenter.Down(2), "电池电量低，请立即返航"));

  OSDKIT_TRY(osdkit::DrawBar(osd, osdkit::kBottomCenter.Up(2), {.value = 16}));
  return osd.Flush();
}

}  // namespace

int main(int argc, char** argv) {
  const std::string path = argc > 1 ? argv[1] : "languages.png";
  osdkit::sim::Board board("at7456e");
  osdkit::At7456e osd(board.bus(), board.clock());
  absl::Status status = osdkit::ToAbslStatus(ShowWarning(osd));
  if (status.ok()) {
    status = osdkit::sim::WritePng(osdkit::sim::Render(board.chip()), path);
  }
  if (!status.ok()) {
    std::cerr << status.message() << '\n';
    return 1;
  }
  std::cout << "Wrote " << path << '\n';
  return board.chip().HasErrors() ? 1 : 0;
}
