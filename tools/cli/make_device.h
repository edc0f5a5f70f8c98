#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "connection.h"
#include "osdkit/capabilities.h"
#include "osdkit/device.h"

namespace osdkit::cli {

// The backend for `chip` or, if that is null, for the 7456 that a probe finds.
// It is not started, and must not outlive `connection`.
absl::StatusOr<std::shared_ptr<OsdDevice>> MakeDevice(const Capabilities* chip,
                                                      Connection& connection);

}  // namespace osdkit::cli
