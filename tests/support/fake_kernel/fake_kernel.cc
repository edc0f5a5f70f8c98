#include "fake_kernel/fake_kernel.h"

#include <sys/eventfd.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <string>

namespace osdkit::test {
namespace {

// The default timer slack, by which a sleeper wakes late.
constexpr std::chrono::microseconds kTimerSlack{50};

FakeKernel* current = nullptr;

}  // namespace

FakeKernel::FakeKernel(Wire& wire, const KernelOptions& options)
    : wire_(wire),
      options_(options),
      spidev_(*this, options.spidev),
      gpio_(wire) {
  // As another program might have left it.
  std::uint8_t mode = SPI_MODE_1 | SPI_LSB_FIRST;
  spidev_.Ioctl(SPI_IOC_WR_MODE, &mode);
  current = this;
}

FakeKernel::~FakeKernel() { current = nullptr; }

FakeKernel* FakeKernel::Current() { return current; }

std::optional<int> FakeKernel::Open(std::string_view path) {
  if (path == kSpidevPath) return OpenDevice(Device::kSpidev);
  if (path == kGpioPath) return OpenDevice(Device::kGpioChip);
  if (path == kForbiddenPath) return -EACCES;
  if (path == "/sys/module/spidev/parameters/bufsiz") return OpenBufferSize();
  return std::nullopt;
}

std::optional<int> FakeKernel::Ioctl(int file, unsigned long request,
                                     void* argument) {
  ++system_calls_;
  if (gpio_.Owns(file)) return gpio_.LineIoctl(file, request, argument);
  const auto device = devices_.find(file);
  if (device == devices_.end()) return std::nullopt;
  return device->second == Device::kSpidev ? SpidevIoctl(request, argument)
                                           : gpio_.ChipIoctl(request, argument);
}

std::optional<int> FakeKernel::Read(int file, void* buffer, std::size_t size) {
  ++system_calls_;
  if (!gpio_.Owns(file)) return std::nullopt;
  return gpio_.Read(file, buffer, size);
}

void FakeKernel::Close(int file) {
  gpio_.Close(file);
  devices_.erase(file);
}

std::chrono::nanoseconds FakeKernel::ReadClock() {
  wire_.Advance(options_.clock_read_time);
  return wire_.time();
}

int FakeKernel::SleepUntil(std::chrono::nanoseconds deadline) {
  ++system_calls_;
  if (deadline <= wire_.time()) return 0;
  interrupted_ = options_.signals && !interrupted_;
  if (interrupted_) {
    wire_.Advance((deadline - wire_.time()) / 2);
    return -EINTR;
  }
  wire_.Advance(deadline + kTimerSlack - wire_.time());
  return 0;
}

void FakeKernel::Select(std::uint32_t mode) {
  if (mode != SPI_MODE_0 && mode != SPI_MODE_3) {
    wire_.Complain("spidev is not in mode 0 or 3, MSB first");
  }
  wire_.SetSelected(true);
}

int FakeKernel::SpidevIoctl(unsigned long request, void* argument) {
  if (_IOC_NR(request) == _IOC_NR(SPI_IOC_MESSAGE(1))) {
    const int number = messages_++;
    if (failure_ && failure_->message == number) return -failure_->error_number;
  }
  return spidev_.Ioctl(request, argument);
}

// A real file stands behind each fake one, to hold its number and its flags.
int FakeKernel::OpenDevice(Device device) {
  const int file = eventfd(0, EFD_CLOEXEC);
  devices_[file] = device;
  return file;
}

int FakeKernel::OpenBufferSize() const {
  if (!options_.has_sysfs) return -ENOENT;
  const std::string text = std::to_string(options_.spidev.bufsiz) + "\n";
  const int file = memfd_create("bufsiz", MFD_CLOEXEC);
  return pwrite(file, text.data(), text.size(), 0) < 0 ? -errno : file;
}

}  // namespace osdkit::test
