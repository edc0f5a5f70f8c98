// Stands in for what needs spidev, on a system other than Linux.

#include "connection.h"
#include "run_command.h"

namespace osdkit::cli {

absl::StatusOr<std::unique_ptr<Connection>> ConnectToSpidev(
    const DeviceArgs& /*args*/, std::ostream* /*trace*/) {
  return absl::UnimplementedError(
      "only Linux has spidev; use --device sim:CHIP");
}

absl::StatusOr<RunEnd> RunOnModel(const RunArgs&, captures::ChipCheck&) {
  return absl::UnimplementedError("osdkit run needs Linux");
}

absl::StatusOr<int> RunOnChip(const RunArgs&) {
  return absl::UnimplementedError("osdkit run needs Linux");
}

}  // namespace osdkit::cli
