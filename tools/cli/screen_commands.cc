#include "screen_commands.h"

#include <CLI/CLI.hpp>
#include <memory>

#include "file_clashes.h"

namespace osdkit::cli {
namespace {

void AddTextOptions(CLI::App& command, TextArgs& args) {
  AddCharsetOption(command, args.charset,
                   "By default the chip is asked; without MISO it is factory");
  command
      .add_option(
          "--video", args.video,
          "The standard to generate. auto, the default, follows the camera, "
          "and is PAL without one")
      ->transform(CLI::IsMember({"pal", "ntsc", "auto"}, CLI::ignore_case))
      ->type_name("STANDARD");
}

void AddFontOption(CLI::App& command, std::string& font) {
  Reads(
      AddText(command, "--font", "FILE", font,
              "A font to install where the chip's differs: a file, builtin or "
              "builtin-hud",
              "Options"));
}

}  // namespace

void AddChipsCommand(CLI::App& app) {
  auto args = std::make_shared<ChipsArgs>();
  CLI::App& command =
      *app.add_subcommand("chips", "List what each chip can do");
  command.add_flag("--json", args->json, "Print an array of objects");
  SetAction(command, [args] { return RunChips(*args); });
}

void AddDemoCommand(CLI::App& app) {
  auto args = std::make_shared<DemoArgs>();
  CLI::App& command = *app.add_subcommand(
      "demo", "Run one application on a device, or on three chip models");
  Writes(
      AddText(command, "--record", "FILE", args->record,
              "Write the flight on models as an animated PNG, with a brown-out",
              "Options"));
  AddFontOption(command, args->font);
  AddTextOptions(command, args->setup);
  command
      .add_option("--seconds", args->seconds,
                  "How long to run: by default 2, or 5 where models are "
                  "watched or recorded")
      ->check(CLI::Range(1, 3'600))
      ->type_name("N");
  AddDeviceOptions(command, args->device, DeviceNeed::kOptional);
  command.footer(R"(Examples:
  osdkit demo --png demo.png
  osdkit demo --record flight.png
  osdkit demo --device /dev/spidev0.0 --font builtin-hud
  osdkit demo --device /dev/spidev0.0 --chip ms6469 --seconds 60)");
  SetAction(command, [args] { return RunDemo(*args); });
}

void AddPrintCommand(CLI::App& app) {
  auto args = std::make_shared<PrintArgs>();
  CLI::App& command = *app.add_subcommand("print", "Show text");
  command.add_option("TEXT", args->text, "UTF-8; put -- before a leading dash")
      ->required();
  command
      .add_option("--at", args->at,
                  "Where it starts; 0,0, the default, is the top left")
      ->type_name("ROW,COL");
  AddTextOptions(command, args->setup);
  command.add_flag("--blink", args->style.blink, "Make it blink");
  command.add_flag("--invert", args->style.invert, "Swap black and white");
  command.add_flag("--grey", args->style.grey_background, "Put grey behind it");
  AddDeviceOptions(command, args->device);
  command.footer(R"(Examples:
  osdkit print --device sim:at7456e --at 2,3 "Hello" --png hello.png
  osdkit print --device /dev/spidev0.0 --video ntsc --at 7,10 ARMED)");
  SetAction(command, [args] { return RunPrint(*args); });
}

void AddShowCommand(CLI::App& app) {
  auto args = std::make_shared<ShowArgs>();
  CLI::App& command = *app.add_subcommand(
      "show", "Keep showing the screens of text that a script writes");
  Reads(command.add_option(
            "FILE", args->input,
            "Standard input by default. A FIFO outlasts its writers"))
      ->default_str("-")
      ->force_callback();
  AddFontOption(command, args->font);
  AddTextOptions(command, args->setup);
  AddDeviceOptions(command, args->device);
  command.footer(
      R"(Lines are rows, and a form feed starts the next screen. A terminal's codes for
blink, reverse, the cursor and erasing work.

Examples:
  while sleep 1; do date +%T; printf '\f'; done | osdkit show --device /dev/spidev0.0
  printf 'ALT 120\n\033[5mLAND' | osdkit show --device sim:at7456e --png osd.png)");
  SetAction(command, [args] { return RunShow(*args); });
}

void AddPlayCommand(CLI::App& app) {
  auto args = std::make_shared<PlayArgs>();
  CLI::App& command = *app.add_subcommand("play", "Replay a workload");
  Reads(command.add_option("FILE", args->workload, "A .frames file"))
      ->required();
  command.add_option("--fps", args->fps, "Frames a second (default 50)")
      ->type_name("N");
  command.add_flag("--no-upkeep", args->no_upkeep,
                   "Turn off health checks and repainting");
  command
      .add_option("--fault", args->faults,
                  "A model's brownout or scramble; may be repeated")
      ->type_name("KIND@FRAME")
      ->allow_extra_args(false);
  AddDeviceOptions(command, args->device);
  command.footer(R"(Examples:
  osdkit play hud.frames --device sim:at7456e --no-upkeep --trace hud.trace
  osdkit play hud.frames --device sim:ms6469 --fault brownout@100)");
  SetAction(command, [args] { return RunPlay(*args); });
}

}  // namespace osdkit::cli
