#include "fake_kernel/fake_gpio.h"

#include <fcntl.h>
#include <sys/eventfd.h>

#include <algorithm>
#include <cerrno>
#include <iterator>
#include <vector>

namespace osdkit::test {
namespace {

// The kernel's queue for one line. When it is full the oldest edge is dropped.
constexpr std::size_t kQueuedEdges = 16;

bool HasFlag(std::uint64_t flags, std::uint64_t flag) {
  return (flags & flag) != 0;
}

bool IsValid(const gpio_v2_line_request& request) {
  const auto is_zero = [](const auto& words) {
    return std::all_of(std::begin(words), std::end(words),
                       [](std::uint32_t word) { return word == 0; });
  };
  const std::uint64_t flags = request.config.flags;
  const bool input = HasFlag(flags, GPIO_V2_LINE_FLAG_INPUT);
  return request.num_lines == 1 && request.offsets[0] < FakeGpio::kLines &&
         is_zero(request.padding) && is_zero(request.config.padding) &&
         input != HasFlag(flags, GPIO_V2_LINE_FLAG_OUTPUT) &&
         (input || !HasFlag(flags, GPIO_V2_LINE_FLAG_EDGE_FALLING));
}

// An output starts low unless an attribute says otherwise.
bool StartsHigh(const gpio_v2_line_config& config) {
  return std::any_of(config.attrs, config.attrs + config.num_attrs,
                     [](const gpio_v2_line_config_attribute& entry) {
                       return entry.attr.id ==
                                  GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES &&
                              (entry.mask & entry.attr.values & 1) != 0;
                     });
}

}  // namespace

int FakeGpio::ChipIoctl(unsigned long request, void* argument) {
  switch (request) {
    case GPIO_GET_CHIPINFO_IOCTL:
      *static_cast<gpiochip_info*>(argument) = {.lines = kLines};
      return 0;
    case GPIO_V2_GET_LINEINFO_IOCTL: {
      auto& info = *static_cast<gpio_v2_line_info*>(argument);
      ConsumerOf(info.offset).copy(info.consumer, sizeof info.consumer - 1);
      return 0;
    }
    case GPIO_V2_GET_LINE_IOCTL:
      return RequestLine(*static_cast<gpio_v2_line_request*>(argument));
    default:
      return -EINVAL;
  }
}

int FakeGpio::RequestLine(gpio_v2_line_request& request) {
  if (!IsValid(request)) return -EINVAL;
  const std::uint32_t offset = request.offsets[0];
  const std::uint64_t flags = request.config.flags;
  if (!ConsumerOf(offset).empty()) return -EBUSY;
  if (HasFlag(flags, GPIO_V2_LINE_FLAG_EDGE_FALLING) &&
      offset == kLineWithoutInterrupt) {
    return -ENXIO;
  }
  if (HasFlag(flags, GPIO_V2_LINE_FLAG_OUTPUT)) {
    Drive(offset, StartsHigh(request.config));
  }
  request.fd = eventfd(0, EFD_CLOEXEC);
  requests_[request.fd] = {offset, flags, request.consumer, wire_.time()};
  return 0;
}

int FakeGpio::LineIoctl(int file, unsigned long request, void* argument) {
  if (request != GPIO_V2_LINE_SET_VALUES_IOCTL) return -EINVAL;
  const auto& values = *static_cast<const gpio_v2_line_values*>(argument);
  const Request& line = requests_.at(file);
  if ((values.mask & 1) == 0) return -EINVAL;
  if (!HasFlag(line.flags, GPIO_V2_LINE_FLAG_OUTPUT)) return -EPERM;
  Drive(line.offset, (values.bits & 1) != 0);
  return 0;
}

int FakeGpio::Read(int file, void* buffer, std::size_t size) {
  if (size < sizeof(gpio_v2_line_event)) return -EINVAL;
  Request& line = requests_.at(file);
  std::vector<std::chrono::nanoseconds> edges;
  if (line.offset == kVsyncLine &&
      HasFlag(line.flags, GPIO_V2_LINE_FLAG_EDGE_FALLING)) {
    edges = wire_.VsyncFallsSince(line.read_until);
  }
  if (edges.empty()) {
    if ((fcntl(file, F_GETFL) & O_NONBLOCK) == 0) {
      wire_.Complain("a read of GPIO edges would have blocked");
    }
    return -EAGAIN;
  }
  if (edges.size() > kQueuedEdges) {
    edges.erase(edges.begin(), edges.end() - kQueuedEdges);
  }
  edges.resize(std::min(edges.size(), size / sizeof(gpio_v2_line_event)));
  auto* event = static_cast<gpio_v2_line_event*>(buffer);
  for (const std::chrono::nanoseconds edge : edges) {
    *event++ = {.timestamp_ns = static_cast<std::uint64_t>(edge.count()),
                .id = GPIO_V2_LINE_EVENT_FALLING_EDGE,
                .offset = line.offset};
  }
  line.read_until = edges.back();
  return static_cast<int>(edges.size() * sizeof(gpio_v2_line_event));
}

std::string FakeGpio::ConsumerOf(std::uint32_t offset) const {
  if (offset == kTakenLine) return "spi0 CS0";
  for (const auto& [file, request] : requests_) {
    if (request.offset == offset) return request.consumer;
  }
  return {};
}

void FakeGpio::Drive(std::uint32_t offset, bool high) {
  if (offset == kResetLine) wire_.SetReset(high ? Level::kHigh : Level::kLow);
}

}  // namespace osdkit::test
