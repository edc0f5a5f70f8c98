// All that the programs need from their board.

#pragma once

#include <cstddef>
#include <cstdint>

#include "osdkit/status.h"
#include "osdkit/units.h"

namespace board {

// The OSD chip's select line, and its SPI port.
void SetSpiClock(osdkit::Hertz limit);
void Select(bool selected);
void Transfer(const std::uint8_t* tx, std::uint8_t* rx, std::size_t size);

// A free-running microsecond counter, and a wait on it.
std::uint32_t NowMicros();
void SleepMicros(std::uint32_t length);

// Shows the outcome of a call, as an LED might.
void Report(osdkit::Cause cause);

// What the start-up code calls. It never returns.
[[noreturn]] void Main();

}  // namespace board
