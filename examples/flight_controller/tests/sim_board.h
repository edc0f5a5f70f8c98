#pragma once

#include <memory>
#include <string>
#include <vector>

#include "osdkit/sim/chip_model.h"

// While one exists, it is what board.h acts on. Only the bus and the waits take
// time.
struct SimBoard {
  explicit SimBoard(const std::string& chip);
  SimBoard(const SimBoard&) = delete;
  SimBoard& operator=(const SimBoard&) = delete;
  ~SimBoard();

  std::unique_ptr<osdkit::sim::ChipModel> osd;
  std::string configured_chip;
  bool arm_switch = false;
  int battery_centivolts = 1'680;
  int yaw_rate = 0;

  // When each reading of the gyro began.
  std::vector<osdkit::sim::Time> gyro_reads;
  int dma_transfers = 0;
  // Both devices have been selected at once.
  bool collided = false;
};
