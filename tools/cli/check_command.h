#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "arguments.h"
#include "command.h"
#include "osdkit/captures/capture.h"

namespace osdkit::cli {

// An empty string was not given.
struct CheckArgs {
  std::string capture;
  captures::ReadOptions reading;
  // Chips' names in lower case, or "all".
  std::vector<std::string> chips;
  bool strict = false;
  bool json = false;
  std::string dump;
  std::string charset;
  ModelArgs model;

  bool shim = false;
  bool mask = false;
  bool auto_black_level = false;
  // Row and column.
  std::vector<int> origin;
};

void AddCheckCommand(CLI::App& app);

absl::Status RunCheck(const CheckArgs& args);

}  // namespace osdkit::cli
