#pragma once

#include <cstdint>

#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/screen_buffer.h"
#include "osdkit/internal/software_blink.h"

namespace osdkit::internal {

// How long the chip is busy after what the planner sends.
struct Waits6469 {
  Micros32 command;
  // After a character in a row of either size.
  Micros32 normal_row;
  Micros32 double_row;
  // Bit N is set where row N takes `double_row`.
  std::uint16_t double_rows;
};

// The bus time of one character with its address.
Nanos32 LoneCharacterCost(const BatchWriter& writer, Micros32 command,
                          Micros32 character);

// As CellWriter::AddChangedCells(). It addresses each row, and within one
// bridges a gap where that is quicker than a new address.
int AddChanged6469(BatchWriter& writer, ScreenBuffer& screen,
                   BlinkFilter blinking, const Waits6469& waits, int first);

// As CellWriter::AddCells(), within one row.
int AddAll6469(BatchWriter& writer, ScreenBuffer& screen, BlinkFilter blinking,
               const Waits6469& waits, int first, int end);

}  // namespace osdkit::internal
