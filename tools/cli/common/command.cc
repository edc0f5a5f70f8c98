#include "command.h"

#include <CLI/CLI.hpp>
#include <exception>
#include <iostream>
#include <string>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/time/time.h"
#include "file_clashes.h"
#include "interruption.h"
#include "osdkit/internal/host_text.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

constexpr char kDeviceGroup[] = "Device";
constexpr char kModelGroup[] = "Chip model";

// CLI11 would only say that a command is required.
std::string Explain(const CLI::App& app, const CLI::ParseError& error) {
  if (app.get_require_subcommand_min() != 0 && app.get_subcommands().empty() &&
      !app.remaining().empty()) {
    return "there is no command called \"" + app.remaining().front() + '"';
  }
  return error.what();
}

int Parse(CLI::App& app, int argc, char** argv) {
  try {
    app.parse(argc, argv);
  } catch (const CLI::RuntimeError& failure) {
    return failure.get_exit_code();
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    Complain(Explain(app, error));
    std::cerr << "Run with --help for the options.\n";
    return kExitBadInput;
  }
  return kExitSuccess;
}

}  // namespace

int RunProgram(const std::string& name, void (*declare)(CLI::App&), int argc,
               char** argv) {
  RemoveTemporariesOnSignals();
  try {
    CLI::App app("", name);
    app.set_version_flag("--version", name + " " OSDKIT_VERSION);
    declare(app);
    const int status = Parse(app, argc, argv);
    if (std::cout.flush()) return status;
    Complain("standard output cannot be written");
  } catch (const std::exception& error) {
    Complain(error.what());
  }
  return kExitBadInput;
}

bool IsFault(const absl::Status& status) {
  return absl::IsUnavailable(status) || absl::IsDeadlineExceeded(status) ||
         absl::IsDataLoss(status);
}

void SetAction(CLI::App& command, std::function<absl::Status()> action) {
  command.callback([&command, action = std::move(action)] {
    absl::Status status = CheckForClashes(FilesOf(command));
    if (status.ok()) status = action();
    if (status.ok()) return;
    if (!status.message().empty()) Complain(internal::ToStd(status.message()));
    throw CLI::RuntimeError(IsFault(status) ? kExitFault : kExitBadInput);
  });
}

CLI::Option* AddText(CLI::App& command, const char* name, const char* type,
                     std::string& value, const char* description,
                     const char* group) {
  return command.add_option(name, value, description)
      ->type_name(type)
      ->group(group)
      ->check([](const std::string& text) {
        return text.empty() ? "the value is empty" : "";
      });
}

CLI::Option* AddTime(CLI::App& command, const char* name,
                     std::chrono::nanoseconds& length,
                     std::chrono::nanoseconds unit, const char* description) {
  const auto parse = [name, &length, unit](const std::string& text) {
    absl::Duration time;
    if (double count = 0; absl::SimpleAtod(text, &count)) {
      time = absl::FromChrono(unit) * count;
    } else if (!absl::ParseDuration(text, &time)) {
      time = -absl::InfiniteDuration();
    }
    if (time < absl::ZeroDuration() || time > absl::Hours(24)) {
      throw CLI::ValidationError(
          name, "expected a time of up to a day, not " + internal::Quote(text));
    }
    length = absl::ToChronoNanoseconds(time);
  };
  return command.add_option_function<std::string>(name, parse, description);
}

void AddModelOptions(CLI::App& command, ModelArgs& args) {
  Writes(AddText(command, "--trace", "FILE", args.trace,
                 "Write the bytes that reached the chip", kModelGroup));
  Writes(AddText(command, "--png", "FILE", args.png,
                 "Write the model's picture", kModelGroup));
  Reads(AddText(
      command, "--sim-font", "FILE", args.sim_font,
      "The font that the model starts with: a file, builtin or builtin-hud",
      kModelGroup));
  command
      .add_option("--bus", args.bus,
                  "Each chip select costs 0.2 us (mcu, the default) or 10 us")
      ->transform(CLI::IsMember({"mcu", "linux"}, CLI::ignore_case))
      ->type_name("BUS")
      ->group(kModelGroup);
}

void AddDeviceOptions(CLI::App& command, DeviceArgs& args, DeviceNeed need) {
  AddText(command, "--device", "DEV", args.device,
          "sim:CHIP for a model, or a path such as /dev/spidev0.0",
          kDeviceGroup)
      ->required(need == DeviceNeed::kRequired);
  AddText(command, "--chip", "CHIP", args.chip,
          "The chip on a spidev path; without it, a 7456 is probed for",
          kDeviceGroup);
  command
      .add_option("--clock", args.clock.value,
                  "The SPI clock, where the chip allows it (default 10000000)")
      ->check(CLI::Range(Kilohertz(10).value, Megahertz(10).value))
      ->type_name("HZ")
      ->group(kDeviceGroup);
  command.add_flag("--no-miso", args.no_miso, "MISO is not wired")
      ->group(kDeviceGroup);
  AddText(command, "--reset-gpio", "[GPIOCHIP:]LINE", args.reset_gpio,
          "The line wired to a 7456's RESET", kDeviceGroup);
  AddText(command, "--vsync-gpio", "[GPIOCHIP:]LINE", args.vsync_gpio,
          "The line wired to its VSYNC; keeps writes inside blanking",
          kDeviceGroup);
  AddModelOptions(command, args.model);
}

}  // namespace osdkit::cli
