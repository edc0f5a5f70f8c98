#pragma once

#include <linux/spi/spidev.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "wire.h"

namespace osdkit::test {

struct SpidevLimits {
  std::size_t bufsiz = 4'096;
  // arm64's; x86-64 has 8.
  std::size_t alignment = 128;
};

// Linux's spidev driver on a controller that ignores `word_delay_usecs`.
class FakeSpidev {
 public:
  FakeSpidev(Wire& wire, const SpidevLimits& limits)
      : wire_(wire), limits_(limits) {}

  // The call's result, or minus errno.
  int Ioctl(unsigned long request, void* argument);

  // Refuses one message, after letting `skipped` through.
  void FailMessage(int skipped, int error_number) {
    failure_ = {messages_ + skipped, error_number};
  }

  const SpidevLimits& limits() const { return limits_; }
  // SPI_IOC_MESSAGE calls, refused ones included.
  int messages() const { return messages_; }

 private:
  struct Failure {
    int message;
    int error_number;
  };

  int Message(absl::Span<const spi_ioc_transfer> transfers);
  bool Fits(absl::Span<const spi_ioc_transfer> transfers) const;
  void Transfer(const spi_ioc_transfer& transfer);

  Wire& wire_;
  SpidevLimits limits_;
  // As another program might have left it.
  std::uint32_t mode_ = SPI_MODE_1 | SPI_LSB_FIRST;
  int messages_ = 0;
  std::optional<Failure> failure_;
};

}  // namespace osdkit::test
