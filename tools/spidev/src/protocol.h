// How the library that is preloaded under a program reaches the device.
//
// An open device is a SOCK_SEQPACKET connection to the server, so that it can
// be duplicated and inherited as any file. A call is one packet, which carries
// a socket for its reply, so that threads and processes can share the file. A
// packet without one is a write that the C library made from within.

#pragma once

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <ctime>

namespace osdkit::spidev {

// The device's path, and the server's abstract address.
inline constexpr char kDeviceVariable[] = "OSDKIT_RUN_DEVICE";
inline constexpr char kServerVariable[] = "OSDKIT_RUN_SERVER";

// Of all the transfers in a message. It is far above any `bufsiz` here.
inline constexpr std::size_t kMostMessageBytes = 32'768;

// By CLOCK_MONOTONIC.
using Moment = std::chrono::nanoseconds;

inline Moment ToMoment(const timespec& time) {
  return std::chrono::seconds(time.tv_sec) + Moment(time.tv_nsec);
}

enum class Call : std::uint32_t {
  kOpen,
  // Followed by the argument, and by the bytes that a message sends.
  kIoctl,
  // Followed by the path of another spidev device that the program wanted.
  kMiss,
};

struct Request {
  Call call = {};
  std::uint32_t ioctl = 0;
  // When this call began, and when the process's last one returned.
  Moment entered = {};
  Moment last_left = {};
  // The program has looked at a clock since then.
  bool has_read_clock = false;
};

// Followed by an argument that is read, or the bytes that a message receives.
struct Reply {
  // Minus errno for a failure.
  std::int64_t result = 0;
  // When the bus is done, before which the call must not return.
  Moment done = {};
};

constexpr bool IsMessage(unsigned long request) {
  return _IOC_TYPE(request) == SPI_IOC_MAGIC &&
         _IOC_NR(request) == _IOC_NR(SPI_IOC_MESSAGE(1)) &&
         _IOC_DIR(request) == _IOC_WRITE;
}

constexpr std::size_t TransfersIn(unsigned long request) {
  return IsMessage(request) ? _IOC_SIZE(request) / sizeof(spi_ioc_transfer) : 0;
}

}  // namespace osdkit::spidev
