#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "osdkit/avr/mcu.h"
#include "osdkit/units.h"

namespace osdkit::avr {

// As the datasheet names it, "PD6", or as Arduino does: "6", "D10", "A0".
absl::StatusOr<Pin> ParsePin(const Mcu& mcu, std::string_view name);
std::string ToString(Pin pin);
std::vector<Pin> PinsOf(const Mcu& mcu);

// How an OSD chip is wired to the processor.
struct Wiring {
  Pin select = {};
  // Takes its place for as long as that is no output.
  std::optional<Pin> other_select = {};
  SpiPins spi = {};
  std::optional<Pin> vsync = {};
  std::optional<Pin> reset = {};
};

// The names of a board and of pins. An empty one was not given, and "none" is
// no wire.
struct WiringNames {
  std::string board = {};
  std::string select = {};
  std::string sck = {};
  std::string mosi = {};
  std::string miso = {};
  std::string vsync = {};
  std::string reset = {};
};

// Refuses a pin that has two jobs.
absl::StatusOr<Wiring> Wire(const Mcu& mcu, const WiringNames& names);

struct Board {
  Wiring wiring = {};
  Hertz cpu_clock = Megahertz(16);
  // From power-on to the first instruction: what Arduino's fuses select.
  std::chrono::nanoseconds start_delay = std::chrono::milliseconds(65);
};

}  // namespace osdkit::avr
