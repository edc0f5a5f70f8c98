#include "osdkit/avr/board.h"

#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::avr {
namespace {

absl::StatusOr<std::optional<Pin>> OptionalPin(const Mcu& mcu,
                                               const std::string& name,
                                               const char* usual) {
  const std::string chosen = name.empty() ? usual : name;
  if (chosen == "none") return std::nullopt;
  return ParsePin(mcu, chosen);
}

absl::Status CheckJobs(const Mcu& mcu, const Wiring& wiring) {
  std::vector<Pin> free = PinsOf(mcu);
  const SpiPins& spi = wiring.spi;
  for (const std::optional<Pin>& pin :
       std::initializer_list<std::optional<Pin>>{spi.sck, spi.mosi, spi.miso,
                                                 wiring.select, wiring.vsync,
                                                 wiring.reset}) {
    if (!pin || std::erase(free, *pin) != 0) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        ToString(*pin),
        " has two jobs: --cs, --sck, --mosi, --miso, --vsync and --reset each "
        "need a pin of their own"));
  }
  return absl::OkStatus();
}

}  // namespace

std::vector<Pin> PinsOf(const Mcu& mcu) {
  std::string names(mcu.pins);
  std::erase(names, '|');
  std::vector<Pin> pins;
  for (std::size_t at = 0; at < names.size(); at += 2) {
    pins.push_back({names[at], names[at + 1] - '0'});
  }
  return pins;
}

absl::StatusOr<Pin> ParsePin(const Mcu& mcu, std::string_view name) {
  const std::string upper = absl::AsciiStrToUpper(internal::ToAbsl(name));
  const std::vector<Pin> pins = PinsOf(mcu);
  const int numbered = static_cast<int>(mcu.pins.find('|') / 2);
  // Arduino's names come first: on a Mega, D6 is not PD6.
  for (int number = 0; number < numbered; ++number) {
    const int analog = number - mcu.first_analog_pin;
    if (upper == absl::StrCat(number) || upper == absl::StrCat("D", number) ||
        (analog >= 0 && upper == absl::StrCat("A", analog))) {
      return pins[number];
    }
  }
  for (const Pin pin : pins) {
    if (upper == ToString(pin) || upper == ToString(pin).substr(1)) return pin;
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "expected a pin of the ", mcu.name, ", such as PD6, or Arduino's 0 to ",
      numbered - 1, " or A0, not ", internal::Quote(name)));
}

std::string ToString(Pin pin) {
  return absl::StrCat("P", std::string(1, pin.port), pin.bit);
}

absl::StatusOr<Wiring> Wire(const Mcu& mcu, const WiringNames& names) {
  Wiring wiring = {.spi = mcu.spi};
  const char* const boards_select = names.board == "uno"    ? "10"
                                    : names.board == "mega" ? "53"
                                                            : "PD6";
  OSDKIT_ASSIGN_OR_RETURN(
      wiring.select,
      ParsePin(mcu, names.select.empty() ? boards_select : names.select));
  // No header of an Arduino Mega has PD6.
  if (names.board.empty() && names.select.empty() && &mcu != &kAtmega328p) {
    OSDKIT_ASSIGN_OR_RETURN(wiring.other_select, ParsePin(mcu, "53"));
  }
  for (const auto& [name, pin] : {std::pair(&names.sck, &wiring.spi.sck),
                                  {&names.mosi, &wiring.spi.mosi},
                                  {&names.miso, &wiring.spi.miso}}) {
    if (name->empty()) continue;
    OSDKIT_ASSIGN_OR_RETURN(*pin, ParsePin(mcu, *name));
  }
  OSDKIT_ASSIGN_OR_RETURN(wiring.vsync, OptionalPin(mcu, names.vsync, "2"));
  // Some firmware leaves a MinimOSD's PB2 low for good.
  OSDKIT_ASSIGN_OR_RETURN(wiring.reset, OptionalPin(mcu, names.reset, "none"));
  OSDKIT_RETURN_IF_ERROR(CheckJobs(mcu, wiring));
  return wiring;
}

}  // namespace osdkit::avr
