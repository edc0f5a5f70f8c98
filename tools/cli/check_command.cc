#include "check_command.h"

#include <CLI/CLI.hpp>
#include <map>
#include <memory>

#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {
namespace {

constexpr char kCaptureGroup[] = "Capture";
constexpr char kShimGroup[] = "Shim";

void AddCaptureOptions(CLI::App& command, captures::ReadOptions& reading) {
  const auto add = [&](const char* name, std::string& value, const char* text) {
    command.add_option(name, value, text)
        ->type_name("NAME")
        ->group(kCaptureGroup);
  };
  add("--cs", reading.cs, "A VCD's chip select channel");
  add("--sclk", reading.sclk, "A VCD's clock channel");
  add("--mosi", reading.mosi, "A VCD's MOSI channel");
  add("--analyzer", reading.analyzer,
      "The sigrok decoder or Saleae analyzer, where there are several");
  const std::map<std::string, double> units = {
      {"hz", 1},    {"k", 1e3}, {"khz", 1e3}, {"m", 1e6},
      {"mhz", 1e6}, {"g", 1e9}, {"ghz", 1e9}};
  command
      .add_option("--sample-rate", reading.sample_rate,
                  "The rate of sigrok's sample numbers, such as 24MHz")
      ->transform(CLI::AsNumberWithUnit(units).description(""))
      ->check(CLI::Range(1.0, 1e15).description(""))
      ->type_name("RATE")
      ->group(kCaptureGroup);
}

void AddShimOptions(CLI::App& command, CheckArgs& args) {
  CLI::Option* const shim =
      command
          .add_flag("--shim", args.shim,
                    "Go through the shim; to an MS6469, the virtual MAX7456")
          ->group(kShimGroup);
  command
      .add_flag("--mask", args.mask,
                "Clear the bits that only an AT7456E heeds")
      ->needs(shim)
      ->group(kShimGroup);
  command
      .add_flag("--auto-black-level", args.auto_black_level,
                "Turn on automatic black level")
      ->needs(shim)
      ->group(kShimGroup);
  command
      .add_option("--origin", args.origin,
                  "The cell to show at an MS6469's top left (default 0,0)")
      ->delimiter(',')
      ->expected(2)
      ->allow_extra_args(false)
      ->type_name("ROW,COL")
      ->needs(shim)
      ->group(kShimGroup);
}

}  // namespace

void AddCheckCommand(CLI::App& app) {
  auto args = std::make_shared<CheckArgs>();
  CLI::App& command = *app.add_subcommand(
      "check", "Replay a capture on a chip model and report the broken rules");
  command
      .add_option("CAPTURE", args->capture,
                  "A .trace, a VCD, sigrok's SPI annotations or Saleae's SPI "
                  "table; - for standard input")
      ->required();
  std::vector<std::string> chips(sim::ModelNames().begin(),
                                 sim::ModelNames().end());
  chips.emplace_back("all");
  command.add_option("--chip", args->chips, "One chip, several, or all")
      ->transform(CLI::IsMember(chips, CLI::ignore_case))
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("CHIP")
      ->required();
  command.add_flag("--strict", args->strict,
                   "Drop each access that the chip may drop");
  command.add_flag("--json", args->json, "Print the report as one object");
  command
      .add_option("--dump", args->dump,
                  "Write what the chip ends up with, as an .expect file")
      ->type_name("FILE");
  command
      .add_option("--charset", args->charset,
                  "The order of the driver's font, for --png and the virtual "
                  "MAX7456")
      ->transform(
          CLI::IsMember({"factory", "ascii", "ascii-upper"}, CLI::ignore_case))
      ->type_name("NAME");
  AddCaptureOptions(command, args->reading);
  AddShimOptions(command, *args);
  AddModelOptions(command, args->model);
  command.footer(R"(Examples:
  osdkit check boot.vcd --chip all --cs D0 --sclk D1 --mosi D2
  osdkit check boot.csv --chip at7456e --strict --charset ascii --png boot.png
  osdkit check boot.trace --chip at7456e,dp7456 --shim --strict)");
  SetAction(command, [args] { return RunCheck(*args); });
}

}  // namespace osdkit::cli
