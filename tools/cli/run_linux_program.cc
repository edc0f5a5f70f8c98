#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <optional>

#include "absl/strings/str_cat.h"
#include "interruption.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/spidev/device_server.h"
#include "osdkit/spidev/program.h"
#include "run_command.h"

namespace osdkit::cli {
namespace {

using spidev::DeviceServer;
using spidev::Program;
using Stopwatch = std::chrono::steady_clock;

// How soon a quiet program's end is noticed.
constexpr std::chrono::milliseconds kPatience(10);
constexpr std::chrono::seconds kTimeToEnd(1);

// The program's status; nothing if it has to be stopped.
std::optional<int> Serve(DeviceServer& device, Program& program,
                         std::chrono::nanoseconds limit) {
  const Stopwatch::time_point start = Stopwatch::now();
  for (;;) {
    const std::optional<int> status = program.Reap();
    // A daemon leaves the device open in its child.
    const bool is_over = status && (*status != 0 || !device.is_open());
    const bool has_calls = device.Wait(is_over ? 0 * kPatience : kPatience);
    if (Interruption::Happened()) return std::nullopt;
    if (!is_over && Stopwatch::now() - start >= limit) return std::nullopt;
    if (has_calls) device.ServeCalls();
    if (is_over) return status;
  }
}

// The chip is disconnected first, so that it shows what the program did while
// it ran, and not how it tidied up.
void Stop(DeviceServer& device, Program& program) {
  device.Disconnect();
  const Stopwatch::time_point deadline = Stopwatch::now() + kTimeToEnd;
  for (int signal = SIGTERM; program.SignalAll(signal);
       signal = Stopwatch::now() < deadline ? 0 : SIGKILL) {
    if (device.Wait(kPatience)) device.ServeCalls();
  }
}

std::string HowItFailed(int status) {
  if (WIFSIGNALED(status)) {
    return absl::StrCat("was killed by signal ", WTERMSIG(status), " (",
                        strsignal(WTERMSIG(status)), ")");
  }
  return absl::StrCat("failed with exit status ", WEXITSTATUS(status));
}

std::optional<Remark> FailureOf(std::optional<int> status,
                                const DeviceServer& device,
                                const RunArgs& args) {
  const bool failed = status.value_or(0) != 0;
  if (device.was_opened() && !failed) return std::nullopt;
  Remark failure = {failed ? "program-failed" : "no-traffic", "The program ",
                    "See its own messages. Only what it sent is judged."};
  if (failed) failure.reason += HowItFailed(*status);
  if (!device.was_opened()) {
    absl::StrAppend(&failure.reason, failed ? ", and " : "", "never opened ",
                    internal::EscapeForTerminal(args.device));
  }
  failure.reason += ".";
  if (!device.missed_path().empty()) {
    const std::string path = internal::EscapeForTerminal(device.missed_path());
    failure.cure =
        absl::StrCat("It tried ", path, ": give --device ", path, ".");
  } else if (!failed) {
    failure.cure =
        "Give its path with --device. A program that is linked statically, or "
        "runs as another user, cannot be given the device.";
  }
  return failure;
}

}  // namespace

absl::StatusOr<RunEnd> RunLinuxProgram(const RunArgs& args,
                                       captures::ChipCheck& chip) {
  OSDKIT_ASSIGN_OR_RETURN(const auto device,
                          DeviceServer::Open(args.device, chip));
  termios terminal = {};
  const bool has_terminal = tcgetattr(STDIN_FILENO, &terminal) == 0;
  OSDKIT_ASSIGN_OR_RETURN(
      Program program,
      Program::Start(args.words, device->Environment(),
                     args.verdict.json ? Program::Output::kToStandardError
                                       : Program::Output::kAsOurs));
  const std::optional<int> status = Serve(*device, program, args.limit);
  Stop(*device, program);
  // A program that is stopped has no chance to put the terminal back.
  if (!status && has_terminal && tcgetpgrp(STDIN_FILENO) == getpgrp()) {
    tcsetattr(STDIN_FILENO, TCSANOW, &terminal);
  }

  RunEnd end;
  if (auto failure = FailureOf(status, *device, args)) end.remarks = {*failure};
  if (!status && !Interruption::Happened()) {
    end.notes.push_back(absl::StrCat("The program was stopped after ",
                                     sim::ToString(args.limit), "."));
  }
  if (device->has_used_default_clock()) {
    end.notes.emplace_back(
        "The program sent without setting the SPI clock, so 500 kHz was used. "
        "A board's default can be far above the chip's limit.");
  }
  return end;
}

}  // namespace osdkit::cli
