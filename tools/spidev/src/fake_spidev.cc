#include "osdkit/spidev/fake_spidev.h"

#include <bit>
#include <cerrno>
#include <cstring>

#include "absl/algorithm/container.h"
#include "protocol.h"

namespace osdkit::spidev {
namespace {

// Before a message, and again after it.
constexpr std::chrono::microseconds kSystemCallTime{5};
constexpr std::chrono::microseconds kCsChangeTime{10};
// SPI_CPHA to SPI_RX_QUAD.
constexpr std::uint32_t kModeBits = 0xFFF;
constexpr std::uint32_t kLsbFirst = SPI_LSB_FIRST;

template <typename T>
T Load(const void* argument) {
  T value = {};
  std::memcpy(&value, argument, sizeof value);
  return value;
}

template <typename T>
int Store(void* argument, std::uint32_t value) {
  const auto narrow = static_cast<T>(value);
  std::memcpy(argument, &narrow, sizeof narrow);
  return 0;
}

bool IsWordSize(int bits) { return bits == 8 || bits == 16 || bits == 32; }

}  // namespace

int FakeSpidev::Ioctl(unsigned long request, void* argument) {
  switch (request) {
    case SPI_IOC_RD_MODE:
      return Store<std::uint8_t>(argument, mode_);
    case SPI_IOC_RD_MODE32:
      return Store<std::uint32_t>(argument, mode_);
    case SPI_IOC_RD_LSB_FIRST:
      return Store<std::uint8_t>(argument,
                                 (mode_ & SPI_LSB_FIRST) != 0 ? 1 : 0);
    case SPI_IOC_RD_BITS_PER_WORD:
      return Store<std::uint8_t>(argument, bits_per_word_);
    case SPI_IOC_RD_MAX_SPEED_HZ:
      return Store<std::uint32_t>(argument, clock_.value);
    case SPI_IOC_WR_MODE:
      return SetMode(Load<std::uint8_t>(argument));
    case SPI_IOC_WR_MODE32:
      return SetMode(Load<std::uint32_t>(argument));
    case SPI_IOC_WR_LSB_FIRST:
      return SetMode(Load<std::uint8_t>(argument) != 0 ? mode_ | kLsbFirst
                                                       : mode_ & ~kLsbFirst);
    case SPI_IOC_WR_BITS_PER_WORD: {
      const auto bits = Load<std::uint8_t>(argument);
      if (bits != 0 && !IsWordSize(bits)) return -EINVAL;
      bits_per_word_ = bits != 0 ? bits : 8;
      return 0;
    }
    case SPI_IOC_WR_MAX_SPEED_HZ:
      if (Load<std::uint32_t>(argument) == 0) return -EINVAL;
      clock_ = {Load<std::uint32_t>(argument)};
      return 0;
    default:
      if (!IsMessage(request)) return -ENOTTY;
      if (_IOC_SIZE(request) % sizeof(spi_ioc_transfer) != 0) return -EINVAL;
      return Message({static_cast<const spi_ioc_transfer*>(argument),
                      TransfersIn(request)});
  }
}

int FakeSpidev::SetMode(std::uint32_t mode) {
  if ((mode & ~kModeBits) != 0) return -EINVAL;
  mode_ = mode;
  return 0;
}

int FakeSpidev::Message(absl::Span<const spi_ioc_transfer> transfers) {
  lines_.Advance(kSystemCallTime);
  if (transfers.empty()) return 0;
  if (!Fits(transfers)) return -EMSGSIZE;
  if (absl::c_any_of(transfers, [this](const spi_ioc_transfer& transfer) {
        const bool is_duplex = transfer.tx_buf != 0 && transfer.rx_buf != 0;
        return WordBytesOf(transfer) == 0 ||
               (is_duplex && (mode_ & SPI_3WIRE) != 0);
      })) {
    return -EINVAL;
  }
  int total = 0;
  for (const spi_ioc_transfer& transfer : transfers) {
    lines_.Select(mode_);
    Transfer(transfer);
    total += static_cast<int>(transfer.len);
    const bool last = &transfer == &transfers.back();
    if ((transfer.cs_change != 0) != last) lines_.Deselect();
    if (transfer.cs_change != 0 && !last) lines_.Advance(kCsChangeTime);
  }
  const Status status = lines_.EndMessage();
  lines_.Advance(kSystemCallTime);
  return status.ok() ? total : -EIO;
}

bool FakeSpidev::Fits(absl::Span<const spi_ioc_transfer> transfers) const {
  std::size_t tx_total = 0;
  std::size_t rx_total = 0;
  for (const spi_ioc_transfer& transfer : transfers) {
    const std::size_t room = (transfer.len + controller_.alignment - 1) &
                             ~(controller_.alignment - 1);
    if (transfer.tx_buf != 0) tx_total += room;
    if (transfer.rx_buf != 0) rx_total += room;
  }
  return tx_total <= controller_.bufsiz && rx_total <= controller_.bufsiz;
}

// Zero for a size that the controller lacks, or that leaves half a word.
std::uint32_t FakeSpidev::WordBytesOf(const spi_ioc_transfer& transfer) const {
  const int bits =
      transfer.bits_per_word != 0 ? transfer.bits_per_word : bits_per_word_;
  return IsWordSize(bits) && transfer.len % (bits / 8) == 0 ? bits / 8 : 0;
}

void FakeSpidev::Transfer(const spi_ioc_transfer& transfer) {
  const auto* tx = reinterpret_cast<const std::uint8_t*>(transfer.tx_buf);
  auto* rx = reinterpret_cast<std::uint8_t*>(transfer.rx_buf);
  const Hertz clock =
      transfer.speed_hz != 0 ? Hertz{transfer.speed_hz} : clock_;
  // A word lies in the CPU's byte order, and leaves with its high byte first.
  const std::uint32_t flip = std::endian::native == std::endian::little
                                 ? WordBytesOf(transfer) - 1
                                 : 0;
  for (std::uint32_t i = 0; i < transfer.len; ++i) {
    lines_.Exchange(tx != nullptr ? tx[i ^ flip] : 0, clock,
                    rx != nullptr ? &rx[i ^ flip] : nullptr);
  }
  lines_.Advance(std::chrono::microseconds(transfer.delay_usecs));
}

}  // namespace osdkit::spidev
