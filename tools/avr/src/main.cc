#include <CLI/CLI.hpp>
#include <chrono>
#include <map>
#include <memory>
#include <string>

#include "command.h"
#include "file_clashes.h"
#include "machine.h"
#include "osdkit/internal/host_status.h"
#include "verdict.h"

namespace osdkit::avr {
namespace {

using internal::InputFile;

constexpr char kBoardGroup[] = "Board";
constexpr internal::FileKind kSerialFile = {.name = "serial input",
                                            .max_bytes = 256 * internal::kMiB};

constexpr char kFooter[] = R"(Examples:
  osdkit-avr minimosd.hex --chip all --charset ascii
  osdkit-avr sketch.elf --board uno --chip at7456e --seconds 2 --png osd.png
  osdkit-avr osd.hex --chip dp7456 --reset PB2 --eeprom osd.eep --serial log.bin

A PIN is named as in the datasheet (PD6) or as on an Arduino (10, A0).
Exit status: 0 if the firmware is safe, 1 if it breaks a rule, crashes or never
talks to the chip, 2 for bad arguments or a file that is no firmware.)";

// An empty string was not given.
struct Args {
  std::string firmware;
  std::string eeprom;
  std::string serial;
  std::string board;
  std::string select;
  std::string vsync;
  std::string reset;
  Trial trial;
  cli::VerdictArgs verdict;
};

absl::StatusOr<std::optional<Pin>> PinOr(std::optional<Pin> usual,
                                         const std::string& name) {
  if (name.empty()) return usual;
  if (name == "none") return std::nullopt;
  return ParsePin(name);
}

absl::Status Wire(const Args& args, Board& board) {
  if (args.board == "uno") board.select = kUno.select;
  if (!args.select.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(board.select, ParsePin(args.select));
  }
  OSDKIT_ASSIGN_OR_RETURN(board.vsync, PinOr(board.vsync, args.vsync));
  OSDKIT_ASSIGN_OR_RETURN(board.reset, PinOr(board.reset, args.reset));
  return CheckPins(board);
}

absl::Status RunFirmware(const Args& args) {
  Trial trial = args.trial;
  OSDKIT_RETURN_IF_ERROR(Wire(args, trial.board));
  OSDKIT_ASSIGN_OR_RETURN(auto file,
                          InputFile::Open(args.firmware, kImageFile));
  const std::string name = file.name();
  OSDKIT_ASSIGN_OR_RETURN(trial.firmware, ReadFirmware(std::move(file)));
  if (!args.eeprom.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(file, InputFile::Open(args.eeprom, kImageFile));
    OSDKIT_ASSIGN_OR_RETURN(trial.firmware.eeprom, ReadEeprom(std::move(file)));
  }
  if (!args.serial.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(trial.serial_input,
                            internal::ReadFile(args.serial, kSerialFile));
  }
  const auto run = [&](captures::ChipCheck& chip) {
    absl::StatusOr<cli::RunEnd> end = Run(trial, chip);
    if (!end.ok()) end = internal::ErrorIn(name, end.status());
    return end;
  };
  return cli::JudgeHost(args.verdict, {name, "avr", sim::Start::kPowerOn, run});
}

void AddBoardOptions(CLI::App& app, Args& args) {
  const auto add = [&app](const char* name, const char* type,
                          std::string& value, const char* text) {
    return cli::AddText(app, name, type, value, text, kBoardGroup);
  };
  add("--board", "NAME", args.board,
      "minimosd, the default, has chip select on PD6, and uno on pin 10")
      ->transform(CLI::IsMember({"minimosd", "uno"}, CLI::ignore_case));
  add("--cs", "PIN", args.select, "Chip select");
  add("--vsync", "PIN", args.vsync, "VSYNC: PD2 by default, or none");
  add("--reset", "PIN", args.reset, "The chip's RESET; not wired by default");
  cli::AddTime(app, "--start-delay", args.trial.board.start_delay,
               std::chrono::milliseconds(1),
               "From power-on to the first instruction (default 65)")
      ->type_name("MS")
      ->group(kBoardGroup);
  const std::map<std::string, double> units = {
      {"hz", 1}, {"k", 1e3}, {"khz", 1e3}, {"m", 1e6}, {"mhz", 1e6}};
  app.add_option_function<double>(
         "--cpu-clock",
         [&args](double hertz) {
           args.trial.board.cpu_clock = {static_cast<std::uint32_t>(hertz)};
         },
         "Such as 8MHz (default 16MHz)")
      ->transform(CLI::AsNumberWithUnit(units).description(""))
      ->check(CLI::Range(100e3, 32e6).description(""))
      ->type_name("HZ")
      ->group(kBoardGroup);
  cli::Reads(add("--eeprom", "FILE", args.eeprom,
                 "Its contents: Intel HEX, or raw bytes"));
  cli::Reads(
      add("--serial", "FILE", args.serial,
          "Bytes for the serial port, sent at the firmware's baud rate"));
  cli::AddTime(app, "--serial-delay", args.trial.serial_delay,
               std::chrono::milliseconds(1),
               "From the first instruction to the first of them (default 0)")
      ->type_name("MS")
      ->group(kBoardGroup);
}

void Declare(CLI::App& app) {
  auto args = std::make_shared<Args>();
  app.description(
      "Runs ATmega328P firmware under simavr, with an OSD chip's model on its "
      "SPI port, and reports the broken rules.");
  cli::Reads(app.add_option("FIRMWARE", args->firmware, "A .hex or .elf file"))
      ->required();
  cli::AddTime(app, "--seconds", args->trial.length, std::chrono::seconds(1),
               "How long the CPU runs, in simulated time (default 10)")
      ->type_name("N");
  cli::AddRunOptions(app, args->verdict);
  // The firmware drives its own bus.
  app.remove_option(app.get_option("--bus"));
  AddBoardOptions(app, *args);
  app.footer(kFooter);
  cli::SetAction(app, [args] { return RunFirmware(*args); });
}

}  // namespace
}  // namespace osdkit::avr

int main(int argc, char** argv) {
  return osdkit::cli::RunProgram("osdkit-avr", osdkit::avr::Declare, argc,
                                 argv);
}
