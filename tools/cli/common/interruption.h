#pragma once

#include <csignal>
#include <map>
#include <optional>
#include <vector>

namespace osdkit::cli {

// From now on, a signal that ends the process leaves no temporary file.
void RemoveTemporariesOnSignals();

// While one exists, Ctrl-C, SIGTERM and a hang-up do not end the process. They
// are noted, and cut a waiting system call short, so that a command can finish
// its files.
class Interruption {
 public:
  explicit Interruption(std::vector<int> more_signals = {});
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  static bool Happened();
  // A signal that another process has sent since the last call. One from the
  // terminal reaches our children by itself.
  static std::optional<int> TakeSentSignal();

 private:
  std::map<int, struct sigaction> old_actions_;
};

}  // namespace osdkit::cli
