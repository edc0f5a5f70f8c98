#include "device_file.h"

#include <fcntl.h>

#include <cerrno>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::internal {

absl::StatusOr<FileDescriptor> OpenDevice(const std::string& path,
                                          const DeviceAdvice& advice) {
  // The last two flags matter when the path is a serial port by mistake.
  FileDescriptor file(
      open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK));
  if (file.is_open()) return file;
  switch (const int error = errno) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
      return DeviceError(
          absl::StatusCode::kNotFound, path,
          absl::StrCat("no such device. ", ToAbsl(advice.if_missing)));
    case EACCES:
    case EPERM:
      return DeviceError(
          absl::StatusCode::kPermissionDenied, path,
          absl::StrCat("permission denied. Join the group that `ls -l` shows "
                       "for it (often `sudo usermod -aG ",
                       ToAbsl(advice.group),
                       " $USER`) and log in again, or add a udev rule"));
    case EISDIR:
      return DeviceError(absl::StatusCode::kInvalidArgument, path,
                         "is a folder, not a device");
    default:
      return SystemError(path, "open it", error);
  }
}

absl::Status DeviceError(absl::StatusCode code, std::string_view path,
                         std::string_view message) {
  return {code,
          EscapeForTerminal(absl::StrCat(ToAbsl(path), ": ", ToAbsl(message)))};
}

absl::Status SystemError(std::string_view path, std::string_view action,
                         int error_number) {
  return DeviceError(
      absl::StatusCode::kFailedPrecondition, path,
      absl::StrCat("cannot ", ToAbsl(action), ": ",
                   std::generic_category().message(error_number)));
}

}  // namespace osdkit::internal
