// The commands chips, demo, print, show and play.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "arguments.h"
#include "charset_choice.h"
#include "command.h"
#include "osdkit/cell.h"

namespace osdkit::cli {

void AddChipsCommand(CLI::App& app);
void AddDemoCommand(CLI::App& app);
void AddPrintCommand(CLI::App& app);
void AddShowCommand(CLI::App& app);
void AddPlayCommand(CLI::App& app);

struct ChipsArgs {
  bool json = false;
};

struct TextArgs {
  // Otherwise the chip's font decides.
  CharsetChoice charset;
  std::string video = "auto";
};

struct DemoArgs {
  DeviceArgs device;
  TextArgs setup;
  std::string font;
  std::string record;
  std::optional<int> seconds;
};

struct PrintArgs {
  DeviceArgs device;
  std::string at = "0,0";
  TextArgs setup;
  Style style;
  std::string text;
};

struct ShowArgs {
  DeviceArgs device;
  TextArgs setup;
  std::string font;
  std::string input = "-";
};

struct PlayArgs {
  DeviceArgs device;
  std::string workload;
  double fps = 50;
  bool no_upkeep = false;
  std::vector<std::string> faults;
};

absl::Status RunChips(const ChipsArgs& args);
absl::Status RunDemo(const DemoArgs& args);
absl::Status RunPrint(const PrintArgs& args);
absl::Status RunShow(const ShowArgs& args);
absl::Status RunPlay(const PlayArgs& args);

}  // namespace osdkit::cli
