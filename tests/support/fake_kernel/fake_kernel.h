#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string_view>

#include "fake_kernel/fake_gpio.h"
#include "fake_kernel/paths.h"
#include "osdkit/spidev/fake_spidev.h"
#include "wire.h"

namespace osdkit::test {

struct KernelOptions {
  spidev::Controller spidev = {};
  // Whether bufsiz can be read under /sys.
  bool has_sysfs = true;
  // What a reading of the clock takes.
  std::chrono::nanoseconds clock_read_time{250};
  // Every other sleep is cut short by a signal.
  bool signals = false;
};

// While one exists, this process's system calls on its devices, and on
// CLOCK_MONOTONIC, end here, in the wire's simulated time. A call returns its
// result or minus errno; or nothing, to leave it to the real kernel.
class FakeKernel final : private spidev::Lines {
 public:
  explicit FakeKernel(Wire& wire, const KernelOptions& options = {});
  FakeKernel(const FakeKernel&) = delete;
  FakeKernel& operator=(const FakeKernel&) = delete;
  ~FakeKernel();

  // Null while there is none.
  static FakeKernel* Current();

  std::optional<int> Open(std::string_view path);
  std::optional<int> Ioctl(int file, unsigned long request, void* argument);
  std::optional<int> Read(int file, void* buffer, std::size_t size);
  void Close(int file);
  std::chrono::nanoseconds ReadClock();
  int SleepUntil(std::chrono::nanoseconds deadline);

  // Refuses one SPI message, after letting `skipped` through.
  void FailMessage(int skipped, int error_number) {
    failure_ = {messages_ + skipped, error_number};
  }
  // SPI_IOC_MESSAGE calls, refused ones included.
  int messages() const { return messages_; }
  // Calls that entered the kernel. Reading the clock does not.
  int system_calls() const { return system_calls_; }
  std::size_t open_devices() const { return devices_.size(); }

 private:
  enum class Device { kSpidev, kGpioChip };

  struct Failure {
    int message;
    int error_number;
  };

  void Advance(std::chrono::nanoseconds length) override {
    wire_.Advance(length);
  }
  void Select(std::uint32_t mode) override;
  void Exchange(std::uint8_t mosi, Hertz clock, std::uint8_t* miso) override {
    const std::uint8_t answer = wire_.Exchange(mosi, clock);
    if (miso != nullptr) *miso = answer;
  }
  void Deselect() override { wire_.SetSelected(false); }

  int SpidevIoctl(unsigned long request, void* argument);
  int OpenDevice(Device device);
  int OpenBufferSize() const;

  Wire& wire_;
  KernelOptions options_;
  spidev::FakeSpidev spidev_;
  FakeGpio gpio_;
  std::map<int, Device> devices_;
  int messages_ = 0;
  std::optional<Failure> failure_;
  int system_calls_ = 0;
  bool interrupted_ = false;
};

}  // namespace osdkit::test
