#include "interruption.h"

#include <atomic>
#include <initializer_list>

#include "osdkit/internal/output_file.h"

namespace osdkit::cli {
namespace {

std::atomic<bool> happened = false;
std::atomic<int> sent_signal = 0;

// As under nohup.
bool IsIgnored(int signal) {
  struct sigaction action = {};
  sigaction(signal, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

void TidyUpAndEnd(int signal) {
  internal::OutputFile::RemoveTemporaries();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void NoteSignal(int signal, siginfo_t* cause, void* /*context*/) {
  happened = true;
  if (cause->si_pid != 0) sent_signal = signal;
}

}  // namespace

void RemoveTemporariesOnSignals() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGALRM,
                           SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ}) {
    if (!IsIgnored(signal)) std::signal(signal, TidyUpAndEnd);
  }
}

Interruption::Interruption(std::vector<int> more_signals) {
  more_signals.insert(more_signals.end(), {SIGINT, SIGTERM, SIGHUP});
  struct sigaction action = {};
  action.sa_sigaction = NoteSignal;
  action.sa_flags = SA_SIGINFO;
  for (const int signal : more_signals) {
    if (signal == SIGHUP && IsIgnored(signal)) continue;
    sigaction(signal, &action, &old_actions_[signal]);
  }
}

Interruption::~Interruption() {
  for (const auto& [signal, action] : old_actions_) {
    sigaction(signal, &action, nullptr);
  }
}

bool Interruption::Happened() { return happened; }

std::optional<int> Interruption::TakeSentSignal() {
  const int signal = sent_signal.exchange(0);
  return signal != 0 ? std::optional(signal) : std::nullopt;
}

}  // namespace osdkit::cli
