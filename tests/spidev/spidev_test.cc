// The spidev device of `osdkit run`, in simulated time.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cerrno>
#include <cstdint>
#include <cstring>
#include <vector>

#include "osdkit/spidev/chip_lines.h"
#include "osdkit/spidev/fake_spidev.h"

namespace osdkit::spidev {
namespace {

using Bytes = std::vector<std::uint8_t>;

class Device : public testing::Test {
 protected:
  template <typename T>
  int Set(unsigned long request, T value) {
    return spidev_.Ioctl(request, &value);
  }

  template <typename T>
  T Get(unsigned long request) {
    T value = 99;
    EXPECT_EQ(spidev_.Ioctl(request, &value), 0);
    return value;
  }

  // Returns the call's result, and leaves the answer in `bytes`.
  int Exchange(Bytes& bytes) {
    const auto buffer = reinterpret_cast<std::uintptr_t>(bytes.data());
    spi_ioc_transfer transfer = {
        .tx_buf = buffer,
        .rx_buf = buffer,
        .len = static_cast<std::uint32_t>(bytes.size()),
        .speed_hz = 10'000'000};
    return spidev_.Ioctl(SPI_IOC_MESSAGE(1), &transfer);
  }
  int Send(Bytes bytes) { return Exchange(bytes); }

  std::unique_ptr<captures::ChipCheck> check_ = *captures::ChipCheck::Make(
      *sim::MakeModel("at7456e", {.start = sim::Start::kIdle}), {});
  ChipLines lines_{*check_};
  FakeSpidev spidev_{lines_, {}};
};

TEST_F(Device, ReadsBackEachSetting) {
  EXPECT_EQ(Get<std::uint8_t>(SPI_IOC_RD_MODE), SPI_MODE_0);
  EXPECT_EQ(Set<std::uint32_t>(SPI_IOC_WR_MODE32, SPI_MODE_3 | SPI_TX_DUAL), 0);
  EXPECT_EQ(Set<std::uint8_t>(SPI_IOC_WR_LSB_FIRST, 7), 0);
  EXPECT_EQ(Get<std::uint8_t>(SPI_IOC_RD_LSB_FIRST), 1);
  EXPECT_EQ(Get<std::uint32_t>(SPI_IOC_RD_MODE32), 0x10B);
  EXPECT_EQ(Set<std::uint8_t>(SPI_IOC_WR_LSB_FIRST, 0), 0);
  EXPECT_EQ(Get<std::uint8_t>(SPI_IOC_RD_MODE), SPI_MODE_3);
  EXPECT_EQ(Set<std::uint8_t>(SPI_IOC_WR_BITS_PER_WORD, 0), 0);
  EXPECT_EQ(Get<std::uint8_t>(SPI_IOC_RD_BITS_PER_WORD), 8);
  EXPECT_EQ(Set<std::uint32_t>(SPI_IOC_WR_MAX_SPEED_HZ, 1'000), 0);
  EXPECT_EQ(Get<std::uint32_t>(SPI_IOC_RD_MAX_SPEED_HZ), 1'000);
}

TEST_F(Device, RefusesWhatTheKernelDoes) {
  EXPECT_EQ(Set<std::uint32_t>(SPI_IOC_WR_MAX_SPEED_HZ, 0), -EINVAL);
  EXPECT_EQ(Set<std::uint32_t>(SPI_IOC_WR_MODE32, 1U << 30), -EINVAL);
  EXPECT_EQ(Set<std::uint8_t>(SPI_IOC_WR_BITS_PER_WORD, 33), -EINVAL);
  EXPECT_EQ(Set<std::uint8_t>(_IOW(SPI_IOC_MAGIC, 9, std::uint8_t), 0),
            -ENOTTY);
  EXPECT_EQ(Send(Bytes(4'097)), -EMSGSIZE);
  ASSERT_EQ(Set<std::uint8_t>(SPI_IOC_WR_MODE, SPI_3WIRE), 0);
  EXPECT_EQ(Send({0x80, 0x00}), -EINVAL);
}

TEST_F(Device, SendsAWordWithItsHighByteFirst) {
  ASSERT_EQ(Set<std::uint8_t>(SPI_IOC_WR_BITS_PER_WORD, 16), 0);
  const std::uint16_t read_vm1 = 0x8100;
  Bytes word(2);
  std::memcpy(word.data(), &read_vm1, 2);
  ASSERT_EQ(Exchange(word), 2);
  std::uint16_t answer = 0;
  std::memcpy(&answer, word.data(), 2);
  EXPECT_EQ(answer, 0x0047);
  EXPECT_EQ(Send({1, 2, 3}), -EINVAL);
}

}  // namespace
}  // namespace osdkit::spidev
