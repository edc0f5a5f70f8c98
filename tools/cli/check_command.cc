#include "check_command.h"

#include <CLI/CLI.hpp>
#include <map>
#include <memory>

#include "verdict.h"

namespace osdkit::cli {
namespace {

constexpr char kCaptureGroup[] = "Capture";

struct CheckArgs {
  std::string capture;
  captures::ReadOptions reading;
  VerdictArgs verdict;
};

void AddCaptureOptions(CLI::App& command, captures::ReadOptions& reading) {
  const auto add = [&](const char* name, std::string& value, const char* text) {
    command.add_option(name, value, text)
        ->type_name("NAME")
        ->group(kCaptureGroup);
  };
  add("--cs", reading.cs, "A VCD's chip select channel");
  add("--sclk", reading.sclk, "A VCD's clock channel");
  add("--mosi", reading.mosi, "A VCD's MOSI channel");
  add("--miso", reading.miso, "A VCD's MISO channel, if it has one");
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
  AddVerdictOptions(command, args->verdict);
  AddCaptureOptions(command, args->reading);
  AddShimOptions(command, args->verdict);
  command.footer(R"(Examples:
  osdkit check boot.vcd --chip all --cs D0 --sclk D1 --mosi D2
  osdkit check boot.csv --chip at7456e --strict --charset ascii --png boot.png
  osdkit check boot.trace --chip at7456e,dp7456 --shim --strict)");
  SetAction(command, [args] {
    return JudgeCapture(args->verdict, args->capture, args->reading);
  });
}

}  // namespace osdkit::cli
