#include "live_input.h"

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "absl/strings/str_cat.h"

namespace osdkit::cli {
namespace {

absl::Status CannotRead(const std::string& name, int error) {
  return absl::InvalidArgumentError(
      absl::StrCat(name, ": cannot be read: ", std::strerror(error)));
}

}  // namespace

absl::StatusOr<LiveInput> LiveInput::Open(const std::string& path) {
  const bool is_standard = path == "-";
  const std::string name = is_standard ? "standard input" : path;
  struct stat status = {};
  if ((is_standard ? fstat(STDIN_FILENO, &status)
                   : stat(path.c_str(), &status)) != 0) {
    return CannotRead(name, errno);
  }
  if (S_ISDIR(status.st_mode)) return CannotRead(name, EISDIR);
  if (is_standard)
    return LiveInput(name, {stdin, [](std::FILE*) { return 0; }});
  // As one of a FIFO's writers, this process never sees the last one leave. A
  // shell's <(...) is a pipe under /dev, and does end.
  const bool stays = S_ISFIFO(status.st_mode) &&
                     !path.starts_with("/dev/fd/") && path != "/dev/stdin" &&
                     !path.starts_with("/proc/");
  File file(std::fopen(path.c_str(), stays ? "r+" : "r"), std::fclose);
  if (file == nullptr) {
    const int error = errno;
    return CannotRead(
        stays ? name + ", a FIFO that must be writable too" : name, error);
  }
  return LiveInput(name, std::move(file));
}

absl::StatusOr<std::optional<std::string_view>> LiveInput::Read(
    std::chrono::milliseconds patience) {
  pollfd wanted = {fileno(file_.get()), POLLIN};
  if (poll(&wanted, 1, static_cast<int>(patience.count())) <= 0) return "";
  const ssize_t size = read(wanted.fd, buffer_.data(), buffer_.size());
  if (size > 0) return std::string_view(buffer_).substr(0, size);
  if (size == 0) return std::nullopt;
  if (errno == EINTR || errno == EAGAIN) return "";
  return CannotRead(name_, errno);
}

}  // namespace osdkit::cli
