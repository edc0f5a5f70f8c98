#include <CLI/CLI.hpp>

#include "check_command.h"
#include "command.h"
#include "font_commands.h"
#include "hardware_commands.h"
#include "run_command.h"
#include "screen_commands.h"

namespace osdkit::cli {
namespace {

constexpr char kFooter[] = R"(Examples:
  osdkit demo --png demo.png
  osdkit print --device sim:at7456e --at 2,3 "Hello"
  osdkit print --device /dev/spidev0.0 --at 2,3 "Hello"
  osdkit play hud.frames --device sim:dp7456 --fault brownout@100
  osdkit check capture.vcd --chip at7456e
  osdkit run --chip at7456e -- python3 osd.py
  osdkit font install font.mcm --device /dev/spidev0.0

CHIP is at7456e, dp7456, ms6469 or max7456.
Exit status: 0 for success, 1 where the chip or the code under test is at fault,
2 for bad arguments or an unreadable file.
"osdkit COMMAND --help" lists a command's options.)";

void Declare(CLI::App& app) {
  app.description("Drives, simulates and checks analog OSD chips.");
  app.require_subcommand(1);
  AddChipsCommand(app);
  AddDemoCommand(app);
  AddPrintCommand(app);
  AddShowCommand(app);
  AddPlayCommand(app);
  AddCheckCommand(app);
  AddRunCommand(app);
  AddFontCommand(app);
  AddProbeCommand(app);
  AddSelfTestCommand(app);
  // Last, or the commands would inherit it.
  app.footer(kFooter);
}

}  // namespace
}  // namespace osdkit::cli

int main(int argc, char** argv) {
  return osdkit::cli::RunProgram("osdkit", osdkit::cli::Declare, argc, argv);
}
