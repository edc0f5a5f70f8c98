#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>
#include <string>

#include "check_command.h"
#include "command.h"
#include "font_commands.h"
#include "hardware_commands.h"
#include "screen_commands.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

constexpr char kFooter[] = R"(Examples:
  osdkit demo --png demo.png
  osdkit print --device sim:at7456e --at 2,3 "Hello"
  osdkit print --device /dev/spidev0.0 --at 2,3 "Hello"
  osdkit play hud.frames --device sim:dp7456 --fault brownout@100
  osdkit check capture.vcd --chip at7456e
  osdkit font install font.mcm --device /dev/spidev0.0

CHIP is at7456e, dp7456, ms6469 or max7456.
Exit status: 0 for success, 1 where the chip or the capture is at fault,
2 for bad arguments or an unreadable file.
"osdkit COMMAND --help" lists a command's options.)";

// CLI11 would only say that a command is required.
std::string Explain(const CLI::App& app, const CLI::ParseError& error) {
  if (app.get_subcommands().empty() && !app.remaining().empty()) {
    return "there is no command called \"" + app.remaining().front() + '"';
  }
  return error.what();
}

int Run(int argc, char** argv) {
  CLI::App app("Drives, simulates and checks analog OSD chips.", "osdkit");
  app.set_version_flag("--version", "osdkit " OSDKIT_VERSION);
  app.require_subcommand(1);
  AddChipsCommand(app);
  AddDemoCommand(app);
  AddPrintCommand(app);
  AddPlayCommand(app);
  AddCheckCommand(app);
  AddFontCommand(app);
  AddProbeCommand(app);
  AddSelfTestCommand(app);
  // Last, or the commands would inherit it.
  app.footer(kFooter);

  try {
    app.parse(argc, argv);
  } catch (const CLI::RuntimeError& failure) {
    return failure.get_exit_code();
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    Complain(Explain(app, error));
    std::cerr << "Run with --help for the commands and their options.\n";
    return kExitBadInput;
  }
  return kExitSuccess;
}

}  // namespace
}  // namespace osdkit::cli

int main(int argc, char** argv) {
  namespace cli = osdkit::cli;
  try {
    const int status = cli::Run(argc, argv);
    if (std::cout.flush()) return status;
    cli::Complain("standard output cannot be written");
  } catch (const std::exception& error) {
    cli::Complain(error.what());
  }
  return cli::kExitBadInput;
}
