// What the recipes of docs/sdk-recipes.md call, on a chip model. These are our
// own declarations and not the vendors': they show that a recipe uses osdkit
// rightly, and nothing about an SDK.

#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "osdkit/sim/chip_model.h"

// Not inside osdkit, so that a recipe must qualify its names as a user does.
namespace stand_in {

// An SPI port of 8 MHz, a timer, and an AT7456E on the port.
class Port {
 public:
  Port() : chip_(osdkit::sim::MakeModel("at7456e").value()) {}

  const osdkit::sim::ChipModel& chip() const { return *chip_; }
  bool selected() const { return selected_; }

  void SetSelectPin(bool high) {
    if (high != selected_) return;
    selected_ = !high;
    if (selected_) {
      chip_->Select(chip_->now());
    } else {
      chip_->Deselect(chip_->now());
    }
  }

  void Exchange(const void* tx, void* rx, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint8_t answer =
          chip_->Transfer(static_cast<const std::uint8_t*>(tx)[i], chip_->now(),
                          chip_->now() + std::chrono::microseconds(1));
      if (rx != nullptr) static_cast<std::uint8_t*>(rx)[i] = answer;
    }
  }

  void Wait(std::uint32_t micros) {
    chip_->AdvanceTo(chip_->now() + std::chrono::microseconds(micros));
  }

  // A reading takes time, or a clock that spins on it would never return.
  std::uint32_t ReadTimer() {
    Wait(1);
    return static_cast<std::uint32_t>(chip_->now() /
                                      std::chrono::microseconds(1));
  }

 private:
  std::unique_ptr<osdkit::sim::ChipModel> chip_;
  bool selected_ = false;
};

namespace stm32 {

inline Port hspi1;
inline Port& htim2 = hspi1;
inline Port* const OSD_CS_GPIO_Port = &hspi1;
inline constexpr int OSD_CS_Pin = 4;
inline constexpr int HAL_OK = 0;
enum PinState { GPIO_PIN_RESET, GPIO_PIN_SET };

inline void HAL_GPIO_WritePin(Port* port, int /*pin*/, PinState state) {
  port->SetSelectPin(state == GPIO_PIN_SET);
}
inline int HAL_SPI_TransmitReceive(Port* port, std::uint8_t* tx,
                                   std::uint8_t* rx, std::uint16_t size,
                                   int /*timeout*/) {
  port->Exchange(tx, rx, size);
  return HAL_OK;
}
inline int HAL_SPI_Transmit(Port* port, std::uint8_t* tx, std::uint16_t size,
                            int timeout) {
  return HAL_SPI_TransmitReceive(port, tx, nullptr, size, timeout);
}
inline std::uint32_t __HAL_TIM_GET_COUNTER(Port* timer) {
  return timer->ReadTimer();
}

}  // namespace stm32

namespace pico {

inline Port board;
inline Port* const spi0 = &board;
inline constexpr unsigned kCsPin = 17;

inline unsigned spi_set_baudrate(Port* /*port*/, unsigned rate) { return rate; }
inline void gpio_put(unsigned /*pin*/, bool high) { board.SetSelectPin(high); }
inline void busy_wait_at_least_cycles(unsigned /*cycles*/) { board.Wait(1); }
inline int spi_write_read_blocking(Port* port, const std::uint8_t* tx,
                                   std::uint8_t* rx, std::size_t size) {
  port->Exchange(tx, rx, size);
  return static_cast<int>(size);
}
inline int spi_write_blocking(Port* port, const std::uint8_t* tx,
                              std::size_t size) {
  return spi_write_read_blocking(port, tx, nullptr, size);
}
inline std::uint32_t time_us_32() { return board.ReadTimer(); }

}  // namespace pico

namespace esp_idf {

inline Port board;
inline Port* const device = &board;
inline constexpr int kCsPin = 5;
inline constexpr int portMAX_DELAY = -1;
inline constexpr int ESP_OK = 0;

struct Transaction {
  std::size_t length;
  const void* tx_buffer;
  void* rx_buffer;
};
using spi_transaction_t = Transaction;

inline int spi_device_acquire_bus(Port* /*port*/, int /*wait*/) {
  return ESP_OK;
}
inline void spi_device_release_bus(Port* /*port*/) {}
inline void gpio_set_level(int /*pin*/, bool high) { board.SetSelectPin(high); }
inline int spi_device_polling_transmit(Port* port, Transaction* what) {
  port->Exchange(what->tx_buffer, what->rx_buffer, what->length / 8);
  return ESP_OK;
}
inline std::int64_t esp_timer_get_time() { return board.ReadTimer(); }
inline void esp_rom_delay_us(std::uint32_t micros) { board.Wait(micros); }

}  // namespace esp_idf

namespace zephyr {

inline Port board;
inline constexpr int osd = 0;
inline constexpr int SPI_HOLD_ON_CS = 1;
inline constexpr int SPI_LOCK_ON = 2;

struct Config {
  std::uint32_t frequency;
};
struct Spec {
  Config config;
};
struct Buffer {
  void* data;
  std::size_t size;
};
struct Buffers {
  const Buffer* first;
  std::size_t count;
};
using spi_dt_spec = Spec;
using spi_buf = Buffer;
using spi_buf_set = Buffers;

constexpr int DT_NODELABEL(int node) { return node; }
constexpr int SPI_WORD_SET(int bits) { return bits << 2; }
constexpr Spec SPI_DT_SPEC_GET(int /*node*/, int /*flags*/) {
  return {{8'000'000}};
}
inline int spi_transceive_dt(const Spec* /*port*/, const Buffers* tx,
                             const Buffers* rx) {
  board.SetSelectPin(false);
  board.Exchange(tx->first->data, rx != nullptr ? rx->first->data : nullptr,
                 tx->first->size);
  return 0;
}
inline void spi_release_dt(const Spec* /*port*/) { board.SetSelectPin(true); }
inline std::uint64_t k_cycle_get_64() { return board.ReadTimer(); }
inline std::uint64_t k_cyc_to_us_floor64(std::uint64_t cycles) {
  return cycles;
}
inline void k_busy_wait(std::uint32_t micros) { board.Wait(micros); }

}  // namespace zephyr
}  // namespace stand_in
