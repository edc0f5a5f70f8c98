// What every command needs to join the command line. A command is a function
// `void AddXCommand(CLI::App& app)`, called from main.cc:
//
//   auto args = std::make_shared<XArgs>();
//   CLI::App& command = *app.add_subcommand("x", "Does X");
//   AddDeviceOptions(command, args->device);
//   SetAction(command, [args] { return RunX(*args); });

#pragma once

#include <chrono>
#include <functional>
#include <string>

#include "absl/status/status.h"
#include "arguments.h"

// CLI11 is slow to compile, so only the files that declare options include it.
// NOLINTNEXTLINE(readability-identifier-naming)
namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace osdkit::cli {

inline constexpr int kExitSuccess = 0;
// The chip or the capture is at fault.
inline constexpr int kExitFault = 1;
// Bad arguments, or a file that cannot be read or written.
inline constexpr int kExitBadInput = 2;

// All of a program's main(). `declare` adds its options and actions.
int RunProgram(const std::string& name, void (*declare)(CLI::App&), int argc,
               char** argv);

// Runs `action` once the arguments are parsed, unless their files clash. An
// error's message, unless it is empty, goes to standard error. Unavailable,
// DeadlineExceeded and DataLoss, which ToAbslStatus() makes of a chip's faults,
// exit with kExitFault, and any other error with kExitBadInput.
void SetAction(CLI::App& command, std::function<absl::Status()> action);

// Whether `status` exits with kExitFault.
bool IsFault(const absl::Status& status);

// Refuses an empty value, which would read as an option that was not given.
CLI::Option* AddText(CLI::App& command, const char* name, const char* type,
                     std::string& value, const char* description,
                     const char* group);

// An option for a length of time: a number of `unit`s, or one with a unit of
// its own, as in 50ms. At most a day.
CLI::Option* AddTime(CLI::App& command, const char* name,
                     std::chrono::nanoseconds& length,
                     std::chrono::nanoseconds unit, const char* description);

// --trace, --png, --sim-font and --bus.
void AddModelOptions(CLI::App& command, ModelArgs& args);

enum class DeviceNeed : bool { kRequired, kOptional };

// --device, --chip, the wiring's options and those of AddModelOptions().
void AddDeviceOptions(CLI::App& command, DeviceArgs& args,
                      DeviceNeed need = DeviceNeed::kRequired);

}  // namespace osdkit::cli
