// How the library that is preloaded under a program reaches the device.
//
// An open device is a SOCK_SEQPACKET connection to the server, so that it can
// be duplicated and inherited as any file. A call is one packet, which carries
// a socket for its reply, so that threads and processes can share the file. A
// packet without one is a write that the C library made from within.

#pragma once

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <sys/types.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <ctime>

namespace osdkit::spidev {

// The device's paths, and the server's abstract address.
inline constexpr const char* kPathVariables[] = {"OSDKIT_RUN_DEVICE",
                                                 "OSDKIT_RUN_OTHER_DEVICE"};
inline constexpr char kServerVariable[] = "OSDKIT_RUN_SERVER";
// Is set if the chip is a model.
inline constexpr char kCountTimeVariable[] = "OSDKIT_RUN_COUNT_TIME";

// Of all the transfers in a message. It is far above any `bufsiz` here.
inline constexpr std::size_t kMostMessageBytes = 32'768;

// A length, a time of the chip's, or a real one by CLOCK_MONOTONIC.
using Moment = std::chrono::nanoseconds;

// Longer than a chip is busy with anything but a store, an MS6469's clear, or
// one that waits for vertical sync.
inline constexpr Moment kShortBusyTime = std::chrono::microseconds(100);

// Programs say "never" with the largest number, which must not overflow.
inline Moment ToMoment(const timespec& time) {
  constexpr std::int64_t kMostSeconds = 4'000'000'000;
  return std::chrono::seconds(
             std::clamp<std::int64_t>(time.tv_sec, -1, kMostSeconds)) +
         Moment(time.tv_nsec);
}

inline timespec ToTimespec(Moment moment) {
  const auto seconds = std::chrono::floor<std::chrono::seconds>(moment);
  return {static_cast<time_t>(seconds.count()),
          static_cast<long>((moment - seconds).count())};
}

enum class Call : std::uint32_t {
  kOpen,
  // Followed by the argument, and by the bytes that a message sends.
  kIoctl,
  // Followed by the path of another spidev device that the program wanted.
  kMiss,
  // A wait of the program's has just ended.
  kWaited,
};

// What a thread has waited for since its last call, other than time.
enum class Blocked : std::uint32_t {
  kNot,
  // As for a child's end, or for a pipe.
  kOutside,
  // That, or on a lock, which another thread of its process may hold.
  kOnAnyone,
};

struct Request {
  Call call = {};
  std::uint32_t ioctl = 0;
  // Of the call, or of the wait.
  Moment real_begin = {};
  Moment waited = {};
  // The thread's last call and its own waits since, in the chip's time.
  Moment earliest = {};
  Blocked blocked = Blocked::kNot;
  pid_t process = 0;
  pid_t thread = 0;
};

// Followed by an argument that is read, or the bytes that a message receives.
struct Reply {
  // Minus errno for a failure.
  std::int64_t result = 0;
  // How long the bus took, before which the call must not return.
  Moment length = {};
  // In the chip's time.
  Moment done = {};
  Moment busy_until = {};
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
