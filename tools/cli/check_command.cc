#include "check_command.h"

#include <CLI/CLI.hpp>
#include <map>
#include <memory>

#include "file_clashes.h"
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
  add("--cs", reading.cs, "The chip select among raw channels");
  add("--sclk", reading.sclk, "The clock among raw channels");
  add("--mosi", reading.mosi, "MOSI among raw channels");
  add("--miso", reading.miso, "MISO among raw channels, if it was recorded");
  add("--analyzer", reading.analyzer,
      "The sigrok decoder or Saleae analyzer, where there are several");
  const std::map<std::string, double> units = {
      {"hz", 1},    {"k", 1e3}, {"khz", 1e3}, {"m", 1e6},
      {"mhz", 1e6}, {"g", 1e9}, {"ghz", 1e9}};
  command
      .add_option("--sample-rate", reading.sample_rate,
                  "Such as 24MHz, for a file that does not state it")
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
  Reads(
      command.add_option(
          "CAPTURE", args->capture,
          "A sigrok .sr, a VCD, a CSV of raw channels, sigrok's SPI "
          "annotations, Saleae's SPI table or a .trace; - for standard input"))
      ->required();
  AddVerdictOptions(command, args->verdict);
  AddCaptureOptions(command, args->reading);
  AddShimOptions(command, args->verdict);
  command.footer(R"(Examples:
  osdkit check boot.sr --chip all
  osdkit check boot.vcd --chip all --cs D0 --sclk D1 --mosi D2
  osdkit check boot.csv --chip at7456e --strict --charset ascii --png boot.png
  osdkit check boot.trace --chip at7456e,dp7456 --shim --strict)");
  SetAction(command, [args] {
    return JudgeCapture(args->verdict, args->capture, args->reading);
  });
}

}  // namespace osdkit::cli
