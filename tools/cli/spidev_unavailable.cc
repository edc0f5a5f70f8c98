// Stands in for spidev_connection.cc on a system other than Linux.

#include "connection.h"
#include "run_command.h"

namespace osdkit::cli {

absl::StatusOr<std::unique_ptr<Connection>> ConnectToSpidev(
    const DeviceArgs& /*args*/, std::ostream* /*trace*/) {
  return absl::UnimplementedError(
      "only Linux has spidev; use --device sim:CHIP");
}

absl::StatusOr<RunEnd> RunLinuxProgram(const RunArgs&, captures::ChipCheck&) {
  return absl::UnimplementedError("osdkit run needs Linux");
}

}  // namespace osdkit::cli
