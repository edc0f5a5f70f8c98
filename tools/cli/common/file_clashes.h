// Keeps a command from writing over a file that it also reads or writes.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "command.h"

namespace osdkit::cli {

// Say what an option's values are. SetAction() checks those that are marked.
CLI::Option* Reads(CLI::Option* option);
CLI::Option* Writes(CLI::Option* option);

// Each may be "-", for a standard stream.
struct CommandFiles {
  std::vector<std::string> inputs = {};
  std::vector<std::string> outputs = {};
};

// After the arguments are parsed.
CommandFiles FilesOf(CLI::App& command);

// Refuses an output that is the same file as an input or another output.
// Standard output counts as one.
absl::Status CheckForClashes(const CommandFiles& files);

bool WouldReplace(const std::string& output, const std::string& input);

}  // namespace osdkit::cli
