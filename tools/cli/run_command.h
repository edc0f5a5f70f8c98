#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "command.h"
#include "verdict.h"

namespace osdkit::cli {

struct RunArgs {
  // The program, and its arguments.
  std::vector<std::string> words;
  std::string device = "/dev/spidev0.0";
  std::chrono::nanoseconds limit = std::chrono::nanoseconds::max();
  VerdictArgs verdict;
};

void AddRunCommand(CLI::App& app);

// Runs the program once, with `chip` behind the device.
absl::StatusOr<RunEnd> RunLinuxProgram(const RunArgs& args,
                                       captures::ChipCheck& chip);

}  // namespace osdkit::cli
