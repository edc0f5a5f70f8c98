#pragma once

#include <cstdint>

#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/engine.h"

namespace osdkit::internal {

// How long the chip is busy after what the planner sends.
struct Waits6469 {
  Pause command;
  // After a character in a row of either size.
  Pause normal_row;
  Pause double_row;
  // Bit N is set where row N takes `double_row`.
  std::uint16_t double_rows;
};

// The bus time of one character with its address.
Nanos LoneCharacterCost(const BatchWriter& writer, Pause command,
                        Pause character);

// As Engine::AddChangedCells(). It addresses each row, and within one bridges a
// gap where that is quicker than a new address.
int AddChanged6469(Engine& engine, const Waits6469& waits, int first);

// As Engine::AddCells(), within one row.
int AddAll6469(Engine& engine, const Waits6469& waits, int first, int end);

}  // namespace osdkit::internal
