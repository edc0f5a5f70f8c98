#pragma once

#include "absl/status/status.h"
#include "osdkit/status.h"

namespace osdkit {

// The same outcome and message as an absl::Status, for host programs. A fault
// of the bus or the chip becomes kUnavailable, kDeadlineExceeded or kDataLoss;
// what the chip cannot do, kUnimplemented; and the caller's mistake,
// kInvalidArgument, kOutOfRange or kFailedPrecondition.
absl::Status ToAbslStatus(Status status);

}  // namespace osdkit
