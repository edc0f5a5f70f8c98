#pragma once

namespace osdkit::cli {

// While one exists, Ctrl-C and SIGTERM do not end the process. They are noted,
// and cut a waiting system call short, so that a command can finish its files.
class Interruption {
 public:
  Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

  static bool Happened();
};

}  // namespace osdkit::cli
