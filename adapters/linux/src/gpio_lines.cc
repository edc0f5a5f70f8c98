#include "osdkit/gpio_lines.h"

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstddef>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "device_file.h"
#include "monotonic_time.h"
#include "osdkit/internal/host_status.h"

namespace osdkit {
namespace {

using internal::DeviceError;
using internal::FileDescriptor;

// Each request holds one line, which is bit 0 of its masks.
constexpr std::uint64_t kOnlyLine = 1;
constexpr internal::DeviceAdvice kGpioAdvice = {
    .if_missing = "`gpiodetect` lists the GPIO chips", .group = "gpio"};

std::uint64_t BitsFor(Level level) {
  return level == Level::kHigh ? kOnlyLine : 0;
}

absl::Status CheckOffset(const FileDescriptor& chip, const GpioLine& line) {
  gpiochip_info info = {};
  if (ioctl(chip.get(), GPIO_GET_CHIPINFO_IOCTL, &info) < 0) {
    return DeviceError(absl::StatusCode::kInvalidArgument, line.chip,
                       "is not a GPIO chip. `gpiodetect` lists those that are");
  }
  if (line.offset < info.lines) return absl::OkStatus();
  return DeviceError(absl::StatusCode::kInvalidArgument, line.chip,
                     absl::StrCat("has no line ", line.offset, ", only ",
                                  info.lines, " lines. `gpioinfo` lists them"));
}

std::string HolderOf(const FileDescriptor& chip, const GpioLine& line) {
  gpio_v2_line_info info = {.offset = line.offset};
  const bool named =
      ioctl(chip.get(), GPIO_V2_GET_LINEINFO_IOCTL, &info) == 0 &&
      info.consumer[0] != '\0';
  return named ? absl::StrCat("\"", info.consumer, "\"") : "a driver";
}

absl::Status ExplainRefusal(const FileDescriptor& chip, const GpioLine& line,
                            int error_number) {
  const auto refusal = [&](const std::string& reason) {
    return DeviceError(absl::StatusCode::kFailedPrecondition, line.chip,
                       absl::StrCat("line ", line.offset, " ", reason));
  };
  switch (error_number) {
    case EBUSY:
      return refusal(absl::StrCat("is in use by ", HolderOf(chip, line),
                                  ". Stop that program, free the line in the "
                                  "device tree, or wire another"));
    case ENXIO:
      return refusal("cannot report edges. Wire one that has an interrupt");
    case EINVAL:
      return refusal("was refused. GPIO needs Linux 5.10 or later");
    default:
      return internal::SystemError(
          line.chip, absl::StrCat("request line ", line.offset), error_number);
  }
}

absl::StatusOr<FileDescriptor> RequestLine(const GpioLine& line,
                                           const gpio_v2_line_config& config) {
  OSDKIT_ASSIGN_OR_RETURN(const FileDescriptor chip,
                          internal::OpenDevice(line.chip, kGpioAdvice));
  OSDKIT_RETURN_IF_ERROR(CheckOffset(chip, line));
  gpio_v2_line_request request = {.offsets = {line.offset},
                                  .consumer = "osdkit",
                                  .config = config,
                                  .num_lines = 1};
  if (ioctl(chip.get(), GPIO_V2_GET_LINE_IOCTL, &request) < 0) {
    return ExplainRefusal(chip, line, errno);
  }
  return FileDescriptor(request.fd);
}

}  // namespace

absl::StatusOr<GpioOutput> GpioOutput::Open(const GpioLine& line, Level level) {
  gpio_v2_line_config config = {.flags = GPIO_V2_LINE_FLAG_OUTPUT,
                                .num_attrs = 1};
  config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
  config.attrs[0].attr.values = BitsFor(level);
  config.attrs[0].mask = kOnlyLine;
  OSDKIT_ASSIGN_OR_RETURN(FileDescriptor file, RequestLine(line, config));
  return GpioOutput(std::move(file));
}

GpioOutput::GpioOutput(FileDescriptor file) : file_(std::move(file)) {}

Status GpioOutput::Set(Level level) {
  gpio_v2_line_values values = {.bits = BitsFor(level), .mask = kOnlyLine};
  if (ioctl(file_.get(), GPIO_V2_LINE_SET_VALUES_IOCTL, &values) < 0) {
    return {Cause::kBusError, "a GPIO line could not be set"};
  }
  return {};
}

absl::StatusOr<GpioVsync> GpioVsync::Open(const GpioLine& line) {
  // VSYNC is open drain. A controller without pull-ups ignores the bias.
  const gpio_v2_line_config config = {.flags = GPIO_V2_LINE_FLAG_INPUT |
                                               GPIO_V2_LINE_FLAG_EDGE_FALLING |
                                               GPIO_V2_LINE_FLAG_BIAS_PULL_UP};
  OSDKIT_ASSIGN_OR_RETURN(FileDescriptor file, RequestLine(line, config));
  if (fcntl(file.get(), F_SETFL, O_NONBLOCK) < 0) {
    return internal::SystemError(line.chip, "poll a line", errno);
  }
  return GpioVsync(std::move(file));
}

GpioVsync::GpioVsync(FileDescriptor file) : file_(std::move(file)) {}

// The kernel queues edges, oldest first, so all are drained to find the latest.
std::optional<Instant> GpioVsync::LastFall() {
  std::array<gpio_v2_line_event, 16> events;
  std::size_t count = 0;
  do {
    const ssize_t bytes = read(file_.get(), events.data(), sizeof events);
    if (bytes < static_cast<ssize_t>(sizeof events[0])) break;
    count = static_cast<std::size_t>(bytes) / sizeof events[0];
    last_fall_ = internal::ToInstant(
        std::chrono::nanoseconds(events[count - 1].timestamp_ns));
  } while (count == events.size());
  return last_fall_;
}

}  // namespace osdkit
