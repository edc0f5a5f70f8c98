#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/units.h"

namespace osdkit::avr {

struct Pin {
  // 'B', 'C' or 'D'.
  char port = 'B';
  int bit = 0;

  friend bool operator==(Pin, Pin) = default;
};

// As the datasheet names it, "PD6", or as Arduino does: "6", "D10", "A0".
absl::StatusOr<Pin> ParsePin(std::string_view name);
std::string ToString(Pin pin);
// Those that the SPI port leaves.
std::vector<Pin> FreePins();

// An ATmega328P with an OSD chip on its SPI port. By default, a MinimOSD.
struct Board {
  Pin select = {'D', 6};
  std::optional<Pin> vsync = Pin{'D', 2};
  // Some firmware leaves a MinimOSD's PB2 low for good, so none by default.
  std::optional<Pin> reset = {};
  Hertz cpu_clock = Megahertz(16);
  // From power-on to the first instruction: what Arduino's fuses select.
  std::chrono::nanoseconds start_delay = std::chrono::milliseconds(65);
};

inline constexpr Board kUno = {.select = {'B', 2}};

// Refuses a pin that has two jobs.
absl::Status CheckPins(const Board& board);

}  // namespace osdkit::avr
