#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "command.h"
#include "verdict.h"

namespace osdkit::cli {

inline constexpr char kUsualDevice[] = "/dev/spidev0.0";

// An empty string was not given.
struct RunArgs {
  // The program, and its arguments.
  std::vector<std::string> words;
  // The path that it opens, and that of the real chip.
  std::string device;
  std::string to;
  std::chrono::nanoseconds limit = std::chrono::nanoseconds::max();
  VerdictArgs verdict;
};

void AddRunCommand(CLI::App& app);

// Runs the program once, with `chip` behind the device.
absl::StatusOr<RunEnd> RunOnModel(const RunArgs& args,
                                  captures::ChipCheck& chip);
// Runs it on the real chip, and returns its exit status.
absl::StatusOr<int> RunOnChip(const RunArgs& args);

}  // namespace osdkit::cli
