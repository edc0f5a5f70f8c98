#include "osdkit/avr/board.h"

#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::avr {
namespace {

struct Port {
  char name;
  // Those that the crystal and RESET leave.
  int pins;
};

// In the order of Arduino's numbers.
constexpr Port kPorts[] = {{'D', 8}, {'B', 6}, {'C', 6}};

}  // namespace

absl::StatusOr<Pin> ParsePin(std::string_view name) {
  const std::string upper = absl::AsciiStrToUpper(internal::ToAbsl(name));
  int number = 0;
  for (const Port& port : kPorts) {
    for (int bit = 0; bit < port.pins; ++bit, ++number) {
      const Pin pin = {port.name, bit};
      if (upper == ToString(pin) || upper == ToString(pin).substr(1) ||
          upper == absl::StrCat(number) || upper == absl::StrCat("D", number) ||
          (port.name == 'C' && upper == absl::StrCat("A", bit))) {
        return pin;
      }
    }
  }
  return absl::InvalidArgumentError(
      "expected a pin such as PD6, or Arduino's 0 to 13 or A0 to A5, not " +
      internal::Quote(name));
}

std::string ToString(Pin pin) {
  return absl::StrCat("P", std::string(1, pin.port), pin.bit);
}

std::vector<Pin> FreePins() {
  std::vector<Pin> pins;
  for (const Port& port : kPorts) {
    for (int bit = 0; bit < port.pins; ++bit) {
      if (port.name != 'B' || bit < 3) pins.push_back({port.name, bit});
    }
  }
  return pins;
}

absl::Status CheckPins(const Board& board) {
  std::vector<Pin> free = FreePins();
  for (const auto& pin :
       {std::optional(board.select), board.vsync, board.reset}) {
    if (!pin) continue;
    if (std::erase(free, *pin) == 0) {
      return absl::InvalidArgumentError(absl::StrCat(
          ToString(*pin),
          " has two jobs: --cs, --vsync and --reset each need a pin of their "
          "own, and the SPI port has PB3 to PB5"));
    }
  }
  return absl::OkStatus();
}

}  // namespace osdkit::avr
