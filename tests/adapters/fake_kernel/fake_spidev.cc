#include "fake_kernel/fake_spidev.h"

#include <cerrno>
#include <chrono>

namespace osdkit::test {
namespace {

constexpr std::chrono::microseconds kSystemCallTime{5};
constexpr std::chrono::microseconds kCsChangeTime{10};
// A Raspberry Pi's device tree allows this much.
constexpr Hertz kDefaultSpeed = Megahertz(125);

}  // namespace

int FakeSpidev::Ioctl(unsigned long request, void* argument) {
  if (request == SPI_IOC_WR_MODE) {
    mode_ = *static_cast<const std::uint8_t*>(argument);
    return 0;
  }
  if (_IOC_TYPE(request) != SPI_IOC_MAGIC ||
      _IOC_NR(request) != _IOC_NR(SPI_IOC_MESSAGE(1)) ||
      _IOC_DIR(request) != _IOC_WRITE) {
    return -ENOTTY;
  }
  if (_IOC_SIZE(request) % sizeof(spi_ioc_transfer) != 0) return -EINVAL;
  return Message({static_cast<const spi_ioc_transfer*>(argument),
                  _IOC_SIZE(request) / sizeof(spi_ioc_transfer)});
}

int FakeSpidev::Message(absl::Span<const spi_ioc_transfer> transfers) {
  const int number = messages_++;
  wire_.Advance(kSystemCallTime);
  if (failure_ && failure_->message == number) return -failure_->error_number;
  if (transfers.empty()) return 0;
  if (!Fits(transfers)) return -EMSGSIZE;
  if (mode_ != SPI_MODE_0 && mode_ != SPI_MODE_3) {
    wire_.Complain("spidev is not in mode 0 or 3, MSB first");
  }
  int total = 0;
  for (const spi_ioc_transfer& transfer : transfers) {
    wire_.SetSelected(true);
    Transfer(transfer);
    total += static_cast<int>(transfer.len);
    const bool last = &transfer == &transfers.back();
    if ((transfer.cs_change != 0) != last) wire_.SetSelected(false);
    if (transfer.cs_change != 0 && !last) wire_.Advance(kCsChangeTime);
  }
  wire_.Advance(kSystemCallTime);
  return total;
}

bool FakeSpidev::Fits(absl::Span<const spi_ioc_transfer> transfers) const {
  std::size_t tx_total = 0;
  std::size_t rx_total = 0;
  for (const spi_ioc_transfer& transfer : transfers) {
    const std::size_t room =
        (transfer.len + limits_.alignment - 1) & ~(limits_.alignment - 1);
    if (transfer.tx_buf != 0) tx_total += room;
    if (transfer.rx_buf != 0) rx_total += room;
  }
  return tx_total <= limits_.bufsiz && rx_total <= limits_.bufsiz;
}

void FakeSpidev::Transfer(const spi_ioc_transfer& transfer) {
  const auto* tx = reinterpret_cast<const std::uint8_t*>(transfer.tx_buf);
  auto* rx = reinterpret_cast<std::uint8_t*>(transfer.rx_buf);
  const Hertz speed =
      transfer.speed_hz != 0 ? Hertz{transfer.speed_hz} : kDefaultSpeed;
  for (std::uint32_t i = 0; i < transfer.len; ++i) {
    const std::uint8_t miso = wire_.Exchange(tx != nullptr ? tx[i] : 0, speed);
    if (rx != nullptr) rx[i] = miso;
  }
  wire_.Advance(std::chrono::microseconds(transfer.delay_usecs));
}

}  // namespace osdkit::test
