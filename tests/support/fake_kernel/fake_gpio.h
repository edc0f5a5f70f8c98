#pragma once

#include <linux/gpio.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>

#include "wire.h"

namespace osdkit::test {

// A GPIO character device, version 2, for requests of one line. Calls return
// their result, or minus errno.
class FakeGpio {
 public:
  static constexpr std::uint32_t kLines = 32;
  static constexpr std::uint32_t kResetLine = 25;
  static constexpr std::uint32_t kVsyncLine = 24;
  // Held by the SPI controller.
  static constexpr std::uint32_t kTakenLine = 8;
  static constexpr std::uint32_t kLineWithoutInterrupt = 9;

  explicit FakeGpio(Wire& wire) : wire_(wire) {}

  int ChipIoctl(unsigned long request, void* argument);

  // The calls on a line's own file.
  bool Owns(int file) const { return requests_.contains(file); }
  int LineIoctl(int file, unsigned long request, void* argument);
  int Read(int file, void* buffer, std::size_t size);
  void Close(int file) { requests_.erase(file); }

 private:
  struct Request {
    std::uint32_t offset;
    std::uint64_t flags;
    std::string consumer;
    std::chrono::nanoseconds read_until;
  };

  int RequestLine(gpio_v2_line_request& request);
  std::string ConsumerOf(std::uint32_t offset) const;
  void Drive(std::uint32_t offset, bool high);

  Wire& wire_;
  std::map<int, Request> requests_;
};

}  // namespace osdkit::test
