// `osdkit probe` and `osdkit selftest`.

#pragma once

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "arguments.h"
#include "command.h"
#include "device_session.h"
#include "osdkit/probe.h"

namespace osdkit::cli {

struct SelfTestArgs {
  DeviceArgs device;
  bool store = false;
  bool power_cycle = false;
  int page_seconds = 5;
};

void AddProbeCommand(CLI::App& app);
void AddSelfTestCommand(CLI::App& app);

absl::Status RunProbe(const DeviceArgs& args);
absl::Status RunSelfTest(const SelfTestArgs& args);

// Prints the 7456 and the video that the session's bus has. It is a fault if
// there is no chip, or another than the one named.
absl::StatusOr<ProbedChip> PrintSurvey(DeviceSession& session);

}  // namespace osdkit::cli
