#pragma once

#include <termios.h>

#include <chrono>
#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "osdkit/spidev/device_server.h"
#include "osdkit/spidev/program.h"
#include "run_command.h"

namespace osdkit::cli {

// The program of `osdkit run`, with its device.
class ServedProgram {
 public:
  static absl::StatusOr<ServedProgram> Start(
      const RunArgs& args, std::unique_ptr<spidev::DeviceServer> device);

  // Answers the calls that are waiting, or that come within a short time. False
  // if there were none.
  bool Serve();
  // As waitpid() gives it, once the program itself has ended.
  std::optional<int> status() { return program_.Reap(); }
  bool has_device_open() const { return device_->is_open(); }
  // Says whether any of its processes was left.
  bool Signal(int signal) { return program_.SignalAll(signal); }
  bool IsPastItsTime() const {
    return Stopwatch::now() - start_ >= args_->limit;
  }
  // Ends whatever still runs.
  void Stop();

  // `status` is empty for a program that was stopped.
  std::optional<Remark> FailureOf(std::optional<int> status) const;

 private:
  using Stopwatch = std::chrono::steady_clock;

  ServedProgram(const RunArgs& args,
                std::unique_ptr<spidev::DeviceServer> device,
                spidev::Program program, std::optional<termios> terminal);

  const RunArgs* args_;
  std::unique_ptr<spidev::DeviceServer> device_;
  spidev::Program program_;
  std::optional<termios> terminal_;
  Stopwatch::time_point start_ = Stopwatch::now();
};

}  // namespace osdkit::cli
