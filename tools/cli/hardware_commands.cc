#include "hardware_commands.h"

#include <CLI/CLI.hpp>
#include <memory>

namespace osdkit::cli {

void AddProbeCommand(CLI::App& app) {
  auto args = std::make_shared<DeviceArgs>();
  CLI::App& command = *app.add_subcommand(
      "probe",
      "Say which 7456 is connected, what video it sees and what font it has");
  AddDeviceOptions(command, *args);
  SetAction(command, [args] { return RunProbe(*args); });
}

void AddSelfTestCommand(CLI::App& app) {
  constexpr int kLongestPageSeconds = 600;
  auto args = std::make_shared<SelfTestArgs>();
  CLI::App& command = *app.add_subcommand(
      "selftest", "Try osdkit's assumptions on a chip, and print a report");
  CLI::Option* store = command.add_flag(
      "--store", args->store, "Also stores a glyph, and puts the old one back");
  command
      .add_flag("--power-cycle", args->power_cycle,
                "Has you cycle an AT7456E's power, to find its volatile glyphs")
      ->needs(store);
  command
      .add_option("--page-seconds", args->page_seconds,
                  "How long an MS6469 shows each page (default 5)")
      ->check(CLI::Range(0, kLongestPageSeconds))
      ->type_name("N");
  AddDeviceOptions(command, args->device);
  SetAction(command, [args] { return RunSelfTest(*args); });
}

}  // namespace osdkit::cli
