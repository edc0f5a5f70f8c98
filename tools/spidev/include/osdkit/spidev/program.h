#pragma once

#include <sys/types.h>

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

namespace osdkit::spidev {

// A running program and all that it starts. They stay in this process's group,
// so that they keep the terminal.
class Program {
 public:
  enum class Output : bool { kAsOurs, kToStandardError };

  // Looks for `words[0]` as a shell would.
  static absl::StatusOr<Program> Start(std::vector<std::string> words,
                                       std::vector<std::string> environment,
                                       Output output);

  // The program's own status, as waitpid() gives it, once it has ended.
  std::optional<int> Reap();
  // Sends `signal` to each of the processes, and says whether there were any.
  bool SignalAll(int signal);

 private:
  Program(pid_t id, std::set<pid_t> strangers)
      : id_(id), strangers_(std::move(strangers)) {}

  pid_t id_;
  // Children that this process had before, as from a shell's >(...).
  std::set<pid_t> strangers_;
  std::optional<int> status_;
};

}  // namespace osdkit::spidev
