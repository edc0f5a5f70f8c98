#include "served_program.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <utility>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {
namespace {

using spidev::Program;

// How soon a quiet program's end is noticed.
constexpr std::chrono::milliseconds kPatience(10);
constexpr std::chrono::seconds kTimeToEnd(1);

std::string HowItFailed(int status) {
  if (WIFSIGNALED(status)) {
    return absl::StrCat("was killed by signal ", WTERMSIG(status), " (",
                        strsignal(WTERMSIG(status)), ")");
  }
  return absl::StrCat("failed with exit status ", WEXITSTATUS(status));
}

}  // namespace

absl::StatusOr<ServedProgram> ServedProgram::Start(
    const RunArgs& args, std::unique_ptr<spidev::DeviceServer> device) {
  std::optional<termios> terminal = termios();
  if (tcgetattr(STDIN_FILENO, &*terminal) != 0) terminal.reset();
  OSDKIT_ASSIGN_OR_RETURN(
      Program program,
      Program::Start(args.words, device->Environment(),
                     args.verdict.json ? Program::Output::kToStandardError
                                       : Program::Output::kAsOurs));
  return ServedProgram(args, std::move(device), std::move(program), terminal);
}

ServedProgram::ServedProgram(const RunArgs& args,
                             std::unique_ptr<spidev::DeviceServer> device,
                             Program program, std::optional<termios> terminal)
    : args_(&args),
      device_(std::move(device)),
      program_(std::move(program)),
      terminal_(terminal) {}

bool ServedProgram::Serve() { return device_->Serve(kPatience); }

void ServedProgram::Stop() {
  const bool was_running = !status();
  const Stopwatch::time_point deadline = Stopwatch::now() + kTimeToEnd;
  for (int signal = SIGTERM; Signal(signal);
       signal = Stopwatch::now() < deadline ? 0 : SIGKILL) {
    Serve();
  }
  // A program that is stopped has no chance to put the terminal back.
  if (was_running && terminal_ && tcgetpgrp(STDIN_FILENO) == getpgrp()) {
    tcsetattr(STDIN_FILENO, TCSANOW, &*terminal_);
  }
}

std::optional<Remark> ServedProgram::FailureOf(
    std::optional<int> status) const {
  const bool failed = status.value_or(0) != 0;
  if (device_->was_opened() && !failed) return std::nullopt;
  Remark failure = {failed ? "program-failed" : "no-traffic", "The program ",
                    "See its own messages. Only what it sent is judged."};
  if (failed) failure.reason += HowItFailed(*status);
  if (!device_->was_opened()) {
    absl::StrAppend(&failure.reason, failed ? ", and " : "", "never opened ",
                    internal::EscapeForTerminal(device_->path()));
  }
  failure.reason += ".";
  if (!device_->missed_path().empty()) {
    const std::string path =
        internal::EscapeForTerminal(device_->missed_path());
    failure.cure =
        absl::StrCat("It tried ", path, ": give --device ", path, ".");
  } else if (!failed) {
    failure.cure =
        "Give its path with --device. A program that is linked statically, or "
        "runs as another user, cannot be given the device.";
  }
  return failure;
}

}  // namespace osdkit::cli
