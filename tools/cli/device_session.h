#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "arguments.h"
#include "connection.h"
#include "osdkit/capabilities.h"
#include "osdkit/device.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

bool IsModel(const DeviceArgs& args);

// A command's use of --device, from opening it to writing --trace and --png.
class DeviceSession {
 public:
  // Open(), `job` and Finish().
  static absl::Status Run(const DeviceArgs& args,
                          absl::FunctionRef<absl::Status(DeviceSession&)> job,
                          const ModelStart& start = {});

  // Connects, and sends nothing yet.
  static absl::StatusOr<DeviceSession> Open(const DeviceArgs& args,
                                            const ModelStart& start = {});

  Connection& connection() { return *connection_; }
  // Null on real hardware.
  sim::ChipModel* model();
  // That of sim:CHIP or --chip; null where it has to be probed for.
  const Capabilities* named_chip() const { return chip_; }

  // The backend, not yet started. The first call probes if no chip is named.
  absl::StatusOr<OsdDevice*> Device();
  // The same, started and flushed. The trace is then marked "begin".
  absl::StatusOr<OsdDevice*> StartDevice();

  // Ends a job that came to `outcome`, and returns the command's result. Unless
  // that was bad input, marks the trace "end" and writes the files. A rule
  // broken on a model is reported, and an error among them is a fault.
  absl::Status Finish(absl::Status outcome);

 private:
  explicit DeviceSession(DeviceArgs args) : args_(std::move(args)) {}

  absl::Status ReportFindings();

  DeviceArgs args_;
  const Capabilities* chip_ = nullptr;
  std::optional<internal::OutputFile> trace_;
  std::unique_ptr<Connection> connection_;
  std::shared_ptr<OsdDevice> device_;
};

}  // namespace osdkit::cli
