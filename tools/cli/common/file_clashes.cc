#include "file_clashes.h"

#include <CLI/CLI.hpp>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/output_file.h"

namespace osdkit::cli {
namespace {

constexpr char kInputMark[] = "input";
constexpr char kOutputMark[] = "output";
constexpr char kStandardOutput[] = "/dev/fd/1";

bool HasMark(CLI::Option& option, const char* mark) {
  try {
    return option.get_validator(mark) != nullptr;
  } catch (const CLI::OptionNotFound&) {
    return false;
  }
}

std::string PathOfOutput(const std::string& name) {
  return name == "-" || name == "/dev/stdout" ? kStandardOutput : name;
}

absl::Status Clash(const std::string& output, const std::string& other) {
  return absl::InvalidArgumentError(absl::StrCat(
      PathOfOutput(output) == kStandardOutput ? "standard output" : output,
      ": this output is the same file as ", other, ", so nothing was written"));
}

}  // namespace

CLI::Option* Reads(CLI::Option* option) {
  return option->check(CLI::Validator().name(kInputMark));
}

CLI::Option* Writes(CLI::Option* option) {
  return option->check(CLI::Validator().name(kOutputMark));
}

CommandFiles FilesOf(CLI::App& command) {
  CommandFiles files;
  for (CLI::Option* option : command.get_options()) {
    for (const std::string& value : option->results()) {
      if (HasMark(*option, kInputMark)) files.inputs.push_back(value);
      if (HasMark(*option, kOutputMark)) files.outputs.push_back(value);
    }
  }
  return files;
}

bool WouldReplace(const std::string& output, const std::string& input) {
  return internal::IsSameFile(PathOfOutput(output),
                              input == "-" ? "/dev/fd/0" : input);
}

absl::Status CheckForClashes(const CommandFiles& files) {
  std::vector<std::string> earlier = {kStandardOutput};
  for (const std::string& output : files.outputs) {
    for (const std::string& input : files.inputs) {
      if (!WouldReplace(output, input)) continue;
      return Clash(output,
                   input == "-" ? "standard input" : "the input " + input);
    }
    // All that goes there shares one stream.
    if (PathOfOutput(output) == kStandardOutput) continue;
    for (const std::string& other : earlier) {
      if (!internal::IsSameFile(output, other)) continue;
      return Clash(output, other == kStandardOutput ? "standard output"
                                                    : "the output " + other);
    }
    earlier.push_back(output);
  }
  return absl::OkStatus();
}

}  // namespace osdkit::cli
