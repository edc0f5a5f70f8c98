// The code of docs/sdk-recipes.md, run on stand-ins for the vendors' SDKs.

#include <cstddef>
#include <cstdint>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/at7456e.h"
#include "osdkit/blocking_bus.h"
#include "osdkit/function_clock.h"
#include "sdk_stand_ins.h"

namespace stand_in {
namespace stm32 {

class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  void Select(bool selected) override {
    HAL_GPIO_WritePin(OSD_CS_GPIO_Port, OSD_CS_Pin,
                      selected ? GPIO_PIN_RESET : GPIO_PIN_SET);
  }
  bool Transfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    uint8_t* data = const_cast<uint8_t*>(tx);  // Older HALs lack the const.
    const auto count = static_cast<uint16_t>(size);
    return (rx ? HAL_SPI_TransmitReceive(&hspi1, data, rx, count, 100)
               : HAL_SPI_Transmit(&hspi1, data, count, 100)) == HAL_OK;
  }
};

osdkit::FunctionClock osd_clock([]() -> uint32_t {
  return __HAL_TIM_GET_COUNTER(&htim2);
});
OsdBus bus(osd_clock, {.clock = osdkit::Kilohertz(5250)});  // 84 MHz / 16

}  // namespace stm32

namespace pico {

class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  bool Configure(osdkit::Hertz max_clock) override {
    if (max_clock != asked_) {
      baud_rate_ = spi_set_baudrate(spi0, max_clock.value);
    }
    asked_ = max_clock;
    return baud_rate_ <= max_clock.value;
  }
  void Select(bool selected) override {
    gpio_put(kCsPin, !selected);
    if (!selected) busy_wait_at_least_cycles(20);  // 100 ns at up to 200 MHz
  }
  bool Transfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    const int sent = rx ? spi_write_read_blocking(spi0, tx, rx, size)
                        : spi_write_blocking(spi0, tx, size);
    return sent == static_cast<int>(size);
  }

  osdkit::Hertz asked_;
  unsigned baud_rate_ = 0;
};

osdkit::FunctionClock osd_clock(time_us_32);
OsdBus bus(osd_clock, {.clock = osdkit::Kilohertz(8929),
                       .can_slow_down = true});  // 125 MHz / 14

}  // namespace pico

namespace esp_idf {

class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  bool Lock() override {
    return spi_device_acquire_bus(device, portMAX_DELAY) == ESP_OK;
  }
  void Unlock() override { spi_device_release_bus(device); }
  void Select(bool selected) override { gpio_set_level(kCsPin, !selected); }
  bool Transfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    spi_transaction_t transaction = {};
    transaction.length = 8 * size;  // in bits
    transaction.tx_buffer = tx;
    transaction.rx_buffer = rx;
    return spi_device_polling_transmit(device, &transaction) == ESP_OK;
  }
};

osdkit::FunctionClock osd_clock(
    [] { return static_cast<uint32_t>(esp_timer_get_time()); },
    esp_rom_delay_us);
OsdBus bus(osd_clock, {.clock = osdkit::Megahertz(8),
                       .select_cost = osdkit::Micros(10),
                       .max_batch_bytes = 64});

}  // namespace esp_idf

namespace zephyr {

const spi_dt_spec port = SPI_DT_SPEC_GET(
    DT_NODELABEL(osd), SPI_WORD_SET(8) | SPI_HOLD_ON_CS | SPI_LOCK_ON);

class OsdBus final : public osdkit::BlockingBus {
 public:
  using BlockingBus::BlockingBus;

 private:
  void Select(bool selected) override {
    if (!selected) spi_release_dt(&port);
  }
  bool Transfer(const uint8_t* tx, uint8_t* rx, size_t size) override {
    const spi_buf out = {const_cast<uint8_t*>(tx), size}, in = {rx, size};
    const spi_buf_set out_set = {&out, 1}, in_set = {&in, 1};
    return spi_transceive_dt(&port, &out_set, rx ? &in_set : nullptr) == 0;
  }
};

osdkit::FunctionClock osd_clock(
    [] { return static_cast<uint32_t>(k_cyc_to_us_floor64(k_cycle_get_64())); },
    [](uint32_t micros) { k_busy_wait(micros); });
OsdBus bus(osd_clock, {.clock = {port.config.frequency},
                       .select_cost = osdkit::Micros(10)});

}  // namespace zephyr

namespace {

void ExpectShowsHello(osdkit::Bus& bus, osdkit::Clock& clock,
                      const Port& port) {
  osdkit::At7456e osd(bus, clock);
  ASSERT_EQ(osd.Init().message(), "ok");
  osd.Print(osdkit::kTopLeft, "HELLO");
  ASSERT_EQ(osd.Flush().message(), "ok");
  EXPECT_EQ(port.chip().screen().RowText(0), "HELLO");
  EXPECT_THAT(port.chip().findings(), testing::IsEmpty());
  EXPECT_FALSE(port.selected());
}

TEST(SdkRecipes, Stm32DrawsOnTheStandIn) {
  ExpectShowsHello(stm32::bus, stm32::osd_clock, stm32::hspi1);
}

TEST(SdkRecipes, PicoDrawsOnTheStandIn) {
  ExpectShowsHello(pico::bus, pico::osd_clock, pico::board);
}

TEST(SdkRecipes, EspIdfDrawsOnTheStandIn) {
  ExpectShowsHello(esp_idf::bus, esp_idf::osd_clock, esp_idf::board);
}

TEST(SdkRecipes, ZephyrDrawsOnTheStandIn) {
  ExpectShowsHello(zephyr::bus, zephyr::osd_clock, zephyr::board);
}

}  // namespace
}  // namespace stand_in
