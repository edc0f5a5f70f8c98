// `osdkit probe` and `osdkit selftest`.

#pragma once

#include "absl/status/status.h"
#include "arguments.h"
#include "command.h"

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

}  // namespace osdkit::cli
