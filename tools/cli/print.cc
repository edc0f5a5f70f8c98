#include <iostream>
#include <sstream>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "device_session.h"
#include "framed_screens.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "screen_commands.h"
#include "terminal.h"
#include "text_setup.h"

namespace osdkit::cli {
namespace {

absl::StatusOr<Position> ParsePosition(const std::string& text) {
  const std::vector<std::string> parts = absl::StrSplit(text, ',');
  Position position;
  if (parts.size() == 2 && absl::SimpleAtoi(parts[0], &position.row) &&
      absl::SimpleAtoi(parts[1], &position.col)) {
    return position;
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "--at: expected ROW,COL such as 2,3, not ", internal::Quote(text)));
}

absl::Status CheckOnGrid(Position position, Grid grid) {
  if (grid.Contains(position)) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrFormat(
      "--at %d,%d is off the grid, which has rows 0 to %d and columns 0 to %d",
      position.row, position.col, grid.rows - 1, grid.cols - 1));
}

void ReportLosses(const DrawResult& drawn) {
  if (drawn.clipped > 0) {
    Complain(absl::StrCat("warning: characters cut off at the edge: ",
                          drawn.clipped));
  }
  if (drawn.missing > 0) {
    Complain(absl::StrCat("warning: characters that the charset lacks: ",
                          drawn.missing));
  }
  if (drawn.dropped != Style()) {
    Complain("warning: an attribute that the chip lacks was dropped");
  }
}

absl::Status Print(const PrintArgs& args, Position position,
                   DeviceSession& session) {
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
  // Before starting the chip, which erases it, and again for its video
  // standard.
  OSDKIT_RETURN_IF_ERROR(CheckOnGrid(position, osd->capabilities().pal_grid));
  // A refusal prints nothing.
  std::ostringstream found;
  OSDKIT_RETURN_IF_ERROR(StartForText(args.setup, session, found));
  OSDKIT_RETURN_IF_ERROR(CheckOnGrid(position, osd->grid()));

  const DrawResult drawn = osd->Print(position, args.text, args.style);
  OSDKIT_RETURN_IF_ERROR(drawn.status);
  std::cout << found.str();
  ReportLosses(drawn);
  session.connection().Mark("frame 0");
  OSDKIT_RETURN_IF_ERROR(osd->Flush());
  if (const sim::ChipModel* chip = session.model()) {
    std::cout << FramedScreens({chip}, CharsetBeyondAscii(*osd));
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunPrint(const PrintArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(const Position position, ParsePosition(args.at));
  return DeviceSession::Run(
      args.device,
      [&](DeviceSession& session) { return Print(args, position, session); },
      ModelFor(args.setup));
}

}  // namespace osdkit::cli
