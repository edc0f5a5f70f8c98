#include <CLI/CLI.hpp>
#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "absl/strings/escaping.h"
#include "command.h"
#include "file_clashes.h"
#include "machine.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/output_file.h"
#include "verdict.h"

namespace osdkit::avr {
namespace {

using internal::InputFile;

constexpr char kBoardGroup[] = "Board";
constexpr char kSerialGroup[] = "Serial port";
constexpr internal::FileKind kSerialFile = {.name = "serial input",
                                            .max_bytes = 256 * internal::kMiB};

constexpr char kFooter[] = R"(Examples:
  osdkit-avr minimosd.hex --chip all --charset ascii
  osdkit-avr sketch.elf --board uno --chip at7456e --seconds 2 --png osd.png
  osdkit-avr osd.hex --chip dp7456 --reset PB2 --eeprom osd.eep --serial log.bin
  osdkit-avr up.hex --chip all --serial font.bin --serial-block 54 --serial-reply OK

A PIN is named as in the datasheet (PD6) or as on an Arduino (10, A0).
Exit status: 0 if the firmware is safe, 1 if it breaks a rule, crashes or never
drives the chip, 2 for bad arguments or a file that is no firmware for these.)";

// An empty string was not given.
struct Args {
  std::string firmware;
  std::string eeprom;
  std::string serial;
  std::string serial_output;
  WiringNames wiring;
  Trial trial;
  cli::VerdictArgs verdict;
};

absl::Status ReadInputs(const Args& args, Trial& trial) {
  const Mcu& mcu = *trial.firmware.mcu;
  OSDKIT_ASSIGN_OR_RETURN(trial.board.wiring, Wire(mcu, args.wiring));
  if (!args.eeprom.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(auto file,
                            InputFile::Open(args.eeprom, kImageFile));
    OSDKIT_ASSIGN_OR_RETURN(trial.firmware.eeprom,
                            ReadEeprom(std::move(file), mcu));
  }
  if (!args.serial.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(trial.serial.input,
                            internal::ReadFile(args.serial, kSerialFile));
  }
  return absl::OkStatus();
}

absl::Status RunFirmware(const Args& args) {
  Trial trial = args.trial;
  OSDKIT_ASSIGN_OR_RETURN(auto file,
                          InputFile::Open(args.firmware, kImageFile));
  const std::string name = file.name();
  OSDKIT_ASSIGN_OR_RETURN(trial.firmware, ReadFirmware(std::move(file)));
  OSDKIT_RETURN_IF_ERROR(ReadInputs(args, trial));
  std::optional<internal::OutputFile> serial_output;
  if (!args.serial_output.empty()) {
    if (!args.verdict.NamesOneChip()) {
      return absl::InvalidArgumentError("--serial-out needs a single --chip");
    }
    OSDKIT_ASSIGN_OR_RETURN(serial_output,
                            internal::OutputFile::Create(args.serial_output));
    trial.serial.output = &serial_output->stream();
  }
  const auto run = [&](captures::ChipCheck& chip) {
    absl::StatusOr<cli::RunEnd> end = Run(trial, chip);
    if (!end.ok()) end = internal::ErrorIn(name, end.status());
    return end;
  };
  absl::Status verdict =
      cli::JudgeHost(args.verdict, {name, "avr", sim::Start::kPowerOn, run});
  if (serial_output && (verdict.ok() || cli::IsFault(verdict))) {
    OSDKIT_RETURN_IF_ERROR(serial_output->Commit());
  }
  return verdict;
}

void AddBoardOptions(CLI::App& app, Args& args) {
  const auto add = [&app](const char* name, const char* type,
                          std::string& value, const char* text) {
    return cli::AddText(app, name, type, value, text, kBoardGroup);
  };
  WiringNames& wiring = args.wiring;
  add("--board", "NAME", wiring.board,
      "Chip select is PD6 on a minimosd, the default, 10 on an uno and 53 on a "
      "mega")
      ->transform(CLI::IsMember({"minimosd", "uno", "mega"}, CLI::ignore_case));
  add("--cs", "PIN", wiring.select, "Chip select");
  add("--sck", "PIN", wiring.sck,
      "The clock of SPI in software, if it is not on the port's pin");
  add("--mosi", "PIN", wiring.mosi, "Its data to the chip");
  add("--miso", "PIN", wiring.miso, "Its data from the chip");
  add("--vsync", "PIN", wiring.vsync, "VSYNC: pin 2 by default, or none");
  add("--reset", "PIN", wiring.reset, "The chip's RESET; not wired by default");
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
}

void AddSerialOptions(CLI::App& app, Args& args) {
  SerialPlan& plan = args.trial.serial;
  CLI::Option* const input = cli::Reads(cli::AddText(
      app, "--serial", "FILE", args.serial,
      "Bytes for the serial port, sent at the firmware's baud rate. After a "
      "glyph's store they wait for a reply",
      kSerialGroup));
  cli::AddTime(app, "--serial-delay", plan.delay, std::chrono::milliseconds(1),
               "From the first instruction to the first of them (default 0)")
      ->type_name("MS")
      ->group(kSerialGroup);
  app.add_option(
         "--serial-block", plan.blocks,
         "Wait for a reply after so many bytes; of several, the last repeats")
      ->check(CLI::Range(std::size_t{1}, std::size_t{kSerialFile.max_bytes})
                  .description(""))
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("N,...")
      ->needs(input)
      ->group(kSerialGroup);
  const auto take_reply = [&plan](const std::string& text) {
    if (text.empty() || !absl::CUnescape(text, &plan.reply)) {
      throw CLI::ValidationError(
          "--serial-reply",
          "expected text, with C's escapes such as \\n or \\x06");
    }
  };
  app.add_option_function<std::string>(
         "--serial-reply", take_reply,
         "Wait for this text after each block, which is by default a line")
      ->type_name("TEXT")
      ->needs(input)
      ->group(kSerialGroup);
  cli::Writes(cli::AddText(app, "--serial-out", "FILE", args.serial_output,
                           "Write all that the firmware sends", kSerialGroup));
}

void Declare(CLI::App& app) {
  auto args = std::make_shared<Args>();
  app.description(
      "Runs an ATmega328P's or a Mega's firmware under simavr, with an OSD "
      "chip's model on its SPI port, and reports the broken rules.");
  cli::Reads(app.add_option("FIRMWARE", args->firmware, "A .hex or .elf file"))
      ->required();
  cli::AddTime(app, "--seconds", args->trial.length, std::chrono::seconds(1),
               "How long the CPU runs, in simulated time (default 10)")
      ->type_name("N");
  cli::AddRunOptions(app, args->verdict);
  // The firmware drives its own bus.
  app.remove_option(app.get_option("--bus"));
  AddBoardOptions(app, *args);
  AddSerialOptions(app, *args);
  app.footer(kFooter);
  cli::SetAction(app, [args] { return RunFirmware(*args); });
}

}  // namespace
}  // namespace osdkit::avr

int main(int argc, char** argv) {
  return osdkit::cli::RunProgram("osdkit-avr", osdkit::avr::Declare, argc,
                                 argv);
}
