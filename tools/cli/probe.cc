#include "probe.h"

#include <iostream>

#include "absl/strings/str_cat.h"
#include "hardware_commands.h"
#include "osdkit/diagnostics/survey.h"
#include "osdkit/internal/host_status.h"
#include "terminal.h"

namespace osdkit::cli {

absl::StatusOr<ProbedChip> PrintSurvey(DeviceSession& session) {
  const Capabilities* named = session.named_chip();
  if (named != nullptr && !named->Has(Feature::kReadBack)) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the ", DisplayName(named->name),
        " cannot be read, so it cannot be probed; try osdkit selftest"));
  }
  Connection& connection = session.connection();
  if (!connection.bus().profile().can_read) {
    return absl::InvalidArgumentError("without MISO a 7456 cannot be asked");
  }

  const diagnostics::Survey survey =
      diagnostics::TakeSurvey(connection.bus(), connection.clock());
  if (survey.status == Cause::kNoChip) {
    return absl::UnavailableError(
        "no chip answers. Check its power, its 27 MHz crystal, chip select, "
        "MISO, and that RESET is high. An MS6469 never answers: name it with "
        "--chip ms6469");
  }
  OSDKIT_RETURN_IF_ERROR(survey.status);
  std::cout << Format(survey);
  const bool two_pages = survey.chip == ProbedChip::kAt7456e;
  if (named != nullptr && named->Has(Feature::kSecondGlyphPage) != two_pages) {
    return absl::UnavailableError(absl::StrCat(
        "that is not the ", DisplayName(named->name), " that --chip names"));
  }
  return survey.chip;
}

absl::Status RunProbe(const DeviceArgs& args) {
  return DeviceSession::Run(args, [](DeviceSession& session) {
    return PrintSurvey(session).status();
  });
}

}  // namespace osdkit::cli
