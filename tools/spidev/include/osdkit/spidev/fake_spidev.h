#pragma once

#include <linux/spi/spidev.h>

#include <chrono>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit::spidev {

// What hangs on the SPI controller, and its simulated time.
class Lines {
 public:
  virtual void Advance(std::chrono::nanoseconds length) = 0;
  // Before each transfer, selected already or not. `mode` has the SPI_ bits.
  virtual void Select(std::uint32_t mode) = 0;
  // `miso` is null, or gets the answer by the end of the message.
  virtual void Exchange(std::uint8_t mosi, Hertz clock, std::uint8_t* miso) = 0;
  virtual void Deselect() = 0;
  virtual Status EndMessage() { return {}; }

 protected:
  ~Lines() = default;
};

// A Raspberry Pi's, where a program sets none. Python's spidev reads it and
// repeats it in every transfer, so only its value tells that none was set.
inline constexpr Hertz kDefaultClock = Megahertz(125);

// Raspberry Pi kernels had 500 kHz when most such scripts were written.
constexpr Hertz SafeIfUnset(Hertz clock) {
  return clock == kDefaultClock ? Kilohertz(500) : clock;
}

struct Controller {
  std::size_t bufsiz = 4'096;
  // arm64's; x86-64 has 8.
  std::size_t alignment = 128;
};

// Linux's spidev driver, on a controller that has words of 8, 16 and 32 bits
// and ignores `word_delay_usecs`.
class FakeSpidev {
 public:
  FakeSpidev(Lines& lines, const Controller& controller)
      : lines_(lines), controller_(controller) {}

  // The call's result, or minus errno.
  int Ioctl(unsigned long request, void* argument);
  // The last user has closed the device. Its mode stays, and its clock does
  // not.
  void Release() { clock_ = kDefaultClock; }

 private:
  int SetMode(std::uint32_t mode);
  int Message(absl::Span<const spi_ioc_transfer> transfers);
  bool Fits(absl::Span<const spi_ioc_transfer> transfers) const;
  std::uint32_t WordBytesOf(const spi_ioc_transfer& transfer) const;
  void Transfer(const spi_ioc_transfer& transfer);

  Lines& lines_;
  Controller controller_;
  std::uint32_t mode_ = SPI_MODE_0;
  std::uint8_t bits_per_word_ = 8;
  Hertz clock_ = kDefaultClock;
};

}  // namespace osdkit::spidev
