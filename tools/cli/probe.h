#pragma once

#include "absl/status/statusor.h"
#include "device_session.h"
#include "osdkit/probe.h"

namespace osdkit::cli {

// Prints the 7456 and the video that the session's bus has. It is a fault if
// there is no chip, or another than the one named.
absl::StatusOr<ProbedChip> PrintSurvey(DeviceSession& session);

}  // namespace osdkit::cli
