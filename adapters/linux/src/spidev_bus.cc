#include "osdkit/spidev_bus.h"

#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "absl/status/status.h"
#include "absl/strings/numbers.h"
#include "device_file.h"
#include "osdkit/internal/file_descriptor.h"
#include "osdkit/internal/host_status.h"
#include "spidev_transfers.h"

namespace osdkit {
namespace {

using internal::FileDescriptor;

constexpr char kBufferSizePath[] = "/sys/module/spidev/parameters/bufsiz";
constexpr std::size_t kDefaultBufferSize = 4'096;
// How long the kernel keeps chip select high for `cs_change`.
constexpr Nanos kSelectCost = Micros(10);
constexpr internal::DeviceAdvice kSpiAdvice = {
    .if_missing =
        "`ls /dev/spidev*` lists the SPI devices. If there is none, enable SPI "
        "in the device tree (on a Raspberry Pi, `dtparam=spi=on` in "
        "config.txt) and reboot",
    .group = "spi"};

std::size_t ReadBufferSize() {
  const FileDescriptor file(open(kBufferSizePath, O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) return kDefaultBufferSize;
  std::array<char, 32> text = {};
  std::size_t size = 0;
  const bool known = read(file.get(), text.data(), text.size() - 1) > 0 &&
                     absl::SimpleAtoi(text.data(), &size) && size > 0;
  return known ? size : kDefaultBufferSize;
}

// The kernel keeps the mode for each chip select, and applies it to every
// message, whatever other devices on the port use.
absl::Status SetModeZero(const FileDescriptor& file, const std::string& path) {
  std::uint8_t mode = SPI_MODE_0;
  if (ioctl(file.get(), SPI_IOC_WR_MODE, &mode) == 0) return absl::OkStatus();
  // Other drivers refuse a foreign request with either.
  if (errno != ENOTTY && errno != EINVAL) {
    return internal::SystemError(path, "set SPI mode 0", errno);
  }
  return internal::DeviceError(
      absl::StatusCode::kInvalidArgument, path,
      "is not a spidev device. `ls /dev/spidev*` lists those that are");
}

const char* Explain(int error_number) {
  switch (error_number) {
    case EMSGSIZE:
      return "spidev refuses a transfer of this size: raise its bufsiz "
             "(spidev.bufsiz=4096 on the kernel's command line)";
    case ESHUTDOWN:
    case ENODEV:
      return "the SPI device was removed or unbound: open it again";
    case EINVAL:
      return "the SPI controller refuses this clock: try another";
    default:
      return "the SPI transfer failed: `dmesg` has the controller's reason";
  }
}

}  // namespace

class SpidevBus::Port {
 public:
  Port(FileDescriptor file, const SpidevOptions& options)
      : file_(std::move(file)),
        limits_(ReadBufferSize()),
        profile_{.clock = options.max_clock,
                 .select_cost = kSelectCost,
                 .max_batch_bytes = std::min(limits_.longest_transfer(),
                                             BusProfile().max_batch_bytes),
                 .can_read = options.can_read} {}

  const BusProfile& profile() const { return profile_; }

  Status Send(const Batch& batch) {
    OSDKIT_TRY(internal::CheckPauses(batch));
    plan_.Assign(batch, std::min(batch.max_clock, profile_.clock));
    bool selected = false;
    for (auto rest = plan_.transfers(); !rest.empty();) {
      const auto message = rest.first(limits_.NextMessageSize(rest));
      const int error = SendMessage(message);
      // Nothing was sent, so smaller pieces can be.
      if (error == EMSGSIZE && limits_.LearnFromRefusal(message)) continue;
      if (error != 0) {
        if (selected) Deselect(message.front());
        return {Cause::kBusError, Explain(error)};
      }
      selected = message.back().cs_change == 0;
      rest.remove_prefix(message.size());
    }
    plan_.CopyReplies(batch);
    return {};
  }

 private:
  // Returns errno, or 0.
  int SendMessage(absl::Span<spi_ioc_transfer> message) {
    // SPI_IOC_MESSAGE itself needs a constant.
    const auto request =
        _IOC(_IOC_WRITE, SPI_IOC_MAGIC, _IOC_NR(SPI_IOC_MESSAGE(1)),
             message.size() * sizeof(spi_ioc_transfer));
    // On a message's last transfer, cs_change means "stay selected".
    message.back().cs_change ^= 1;
    const int error =
        ioctl(file_.get(), request, message.data()) < 0 ? errno : 0;
    message.back().cs_change ^= 1;
    return error;
  }

  // A message that is refused outright leaves chip select as it was.
  void Deselect(const spi_ioc_transfer& like) {
    spi_ioc_transfer empty = {.tx_buf = like.tx_buf,
                              .speed_hz = like.speed_hz,
                              .bits_per_word = like.bits_per_word,
                              .cs_change = 1};
    SendMessage({&empty, 1});
  }

  FileDescriptor file_;
  internal::MessageLimits limits_;
  BusProfile profile_;
  internal::SpidevTransfers plan_;
};

absl::StatusOr<SpidevBus> SpidevBus::Open(const std::string& path,
                                          const SpidevOptions& options) {
  // To spidev a clock of zero means the device's default, however fast.
  if (options.max_clock == Hertz()) {
    return internal::DeviceError(absl::StatusCode::kInvalidArgument, path,
                                 "the SPI clock must be above 0 Hz");
  }
  OSDKIT_ASSIGN_OR_RETURN(FileDescriptor file,
                          internal::OpenDevice(path, kSpiAdvice));
  OSDKIT_RETURN_IF_ERROR(SetModeZero(file, path));
  return SpidevBus(std::make_unique<Port>(std::move(file), options));
}

SpidevBus::SpidevBus(std::unique_ptr<Port> port) : port_(std::move(port)) {}
SpidevBus::SpidevBus(SpidevBus&&) noexcept = default;
SpidevBus& SpidevBus::operator=(SpidevBus&&) noexcept = default;
SpidevBus::~SpidevBus() = default;

BusProfile SpidevBus::profile() const { return port_->profile(); }

Status SpidevBus::Start(const Batch& batch) { return port_->Send(batch); }

}  // namespace osdkit
