// What `osdkit check`, `osdkit run` and `osdkit-avr` share: the chips that they
// try, the files that they write, the report and the exit status.

#pragma once

#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "arguments.h"
#include "charset_choice.h"
#include "command.h"
#include "osdkit/captures/chip_check.h"
#include "verdict_report.h"

namespace osdkit::cli {

// An empty string was not given.
struct VerdictArgs {
  // Chips' names in lower case, or "all".
  std::vector<std::string> chips;
  bool strict = false;
  bool json = false;
  std::string dump;
  CharsetChoice charset;
  sim::Video video = sim::Video::kPal;
  ModelArgs model;

  bool shim = false;
  bool mask = false;
  bool auto_black_level = false;
  // Row and column.
  std::vector<int> origin;

  bool NamesOneChip() const { return chips.size() == 1 && chips[0] != "all"; }
};

void AddVerdictOptions(CLI::App& command, VerdictArgs& args);
// The same and --video, for a host that hears the chip's answers.
void AddRunOptions(CLI::App& command, VerdictArgs& args);
void AddShimOptions(CLI::App& command, VerdictArgs& args);

absl::Status JudgeCapture(const VerdictArgs& args, const std::string& path,
                          const captures::ReadOptions& reading);

// How a host's run on one chip ended.
struct RunEnd {
  std::vector<std::string> notes = {};
  std::vector<Remark> remarks = {};
};

// A program or firmware that drives the models itself.
struct Host {
  // For the report; escaped for a terminal.
  std::string name;
  std::string format;
  sim::Start chip_start;
  std::function<absl::StatusOr<RunEnd>(captures::ChipCheck&)> run;
};

// Runs `host` once on each chip, and prints the screens above the report. A run
// should end early after an Interruption, and is then the last.
absl::Status JudgeHost(const VerdictArgs& args, const Host& host);

}  // namespace osdkit::cli
