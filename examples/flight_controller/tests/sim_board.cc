#include "sim_board.h"

#include <chrono>
#include <functional>
#include <optional>
#include <utility>

extern "C" {
#include "board.h"
}

namespace {

using osdkit::sim::Time;

constexpr Time kSelectTime = std::chrono::nanoseconds(200);

SimBoard* board = nullptr;
Time byte_time;
std::optional<board_device> listening;
// The transfer that DMA has been given, which runs in the next wait.
std::function<void()> background;

Time Now() { return board->osd->now(); }
void Pass(Time length) { board->osd->AdvanceTo(Now() + length); }

}  // namespace

SimBoard::SimBoard(const std::string& chip)
    : osd(osdkit::sim::MakeModel(chip).value()), configured_chip(chip) {
  board = this;
}

SimBoard::~SimBoard() {
  board = nullptr;
  background = nullptr;
}

uint32_t board_micros() {
  return static_cast<uint32_t>(Now() / std::chrono::microseconds(1));
}

void board_delay_us(uint32_t us) {
  const Time end = Now() + std::chrono::microseconds(us);
  while (background && Now() < end) std::exchange(background, nullptr)();
  if (Now() < end) board->osd->AdvanceTo(end);
}

void board_spi_set_clock(uint32_t max_hz) {
  byte_time = Time(std::chrono::seconds(8)) / max_hz;
}

void board_spi_select(board_device device, bool selected) {
  if (selected && listening) board->collided = true;
  listening = selected ? std::optional(device) : std::nullopt;
  if (device == BOARD_OSD) {
    selected ? board->osd->Select(Now()) : board->osd->Deselect(Now());
  } else if (selected) {
    board->gyro_reads.push_back(Now());
  }
  if (!selected) Pass(kSelectTime);
}

void board_spi_transfer(const uint8_t* tx, uint8_t* rx, size_t size) {
  for (size_t i = 0; i < size; ++i) {
    const Time end = Now() + byte_time;
    // The gyro's last two bytes are its rate.
    const int reply = listening == BOARD_OSD
                          ? board->osd->Transfer(tx[i], Now(), end)
                          : board->yaw_rate >> 8 * (size - 1 - i);
    board->osd->AdvanceTo(end);
    if (rx != nullptr) rx[i] = static_cast<uint8_t>(reply);
  }
}

void board_spi_start(board_device device, const uint8_t* tx, uint8_t* rx,
                     size_t size, void (*done)()) {
  ++board->dma_transfers;
  background = [=] {
    board_spi_select(device, true);
    board_spi_transfer(tx, rx, size);
    board_spi_select(device, false);
    done();
  };
}

void board_spi_abort() { background = nullptr; }

bool board_last_vsync(uint32_t* when_us) {
  const std::optional<Time> fall = board->osd->LastVsync();
  if (fall)
    *when_us = static_cast<uint32_t>(*fall / std::chrono::microseconds(1));
  return fall.has_value();
}

const char* board_osd_chip() { return board->configured_chip.c_str(); }
bool board_arm_switch() { return board->arm_switch; }
int board_battery_centivolts() { return board->battery_centivolts; }
