#pragma once

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/internal/file_descriptor.h"

namespace osdkit::internal {

// What to tell a user who cannot open a kind of device.
struct DeviceAdvice {
  std::string_view if_missing;
  // The group that usually owns such devices.
  std::string_view group;
};

absl::StatusOr<FileDescriptor> OpenDevice(const std::string& path,
                                          const DeviceAdvice& advice);

// "PATH: MESSAGE", safe to print.
absl::Status DeviceError(absl::StatusCode code, std::string_view path,
                         std::string_view message);

// "PATH: cannot ACTION: " and the system's words for `error_number`.
absl::Status SystemError(std::string_view path, std::string_view action,
                         int error_number);

}  // namespace osdkit::internal
