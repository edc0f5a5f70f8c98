#include "silence.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

namespace osdkit::avr {

void Silence::NoteByteWithoutSelect() {
  used_port_ = true;
  for (const Pin pin : pins_) {
    if (pin != spi_.sck && pin != spi_.mosi && pin != spi_.miso &&
        cpu_.DrivesLow(pin)) {
      low_pins_.insert(ToString(pin));
    }
  }
}

void Silence::NoteObstacle(std::string reason, std::string cure) {
  obstacle_ = {"no-traffic", std::move(reason), std::move(cure)};
}

void Silence::WatchPins() {
  for (std::size_t i = 0; i < pins_.size(); ++i) {
    const bool is_low = cpu_.DrivesLow(pins_[i]);
    if (std::exchange(activity_[i].is_low, is_low) != is_low)
      ++activity_[i].changes;
  }
}

cli::Remark Silence::Explain(Pin select) const {
  constexpr std::int64_t kChangesOfABusyPin = 4;
  if (obstacle_) return *obstacle_;
  if (used_port_) {
    return {
        "no-traffic",
        absl::StrCat("The firmware used the SPI port, but never with chip "
                     "select low on ",
                     ToString(select), "."),
        absl::StrCat(
            "Name the board's pin with --cs or --board. Low during a byte: ",
            low_pins_.empty() ? "none" : absl::StrJoin(low_pins_, ", "), ".")};
  }
  std::vector<std::string> busy;
  for (std::size_t i = 0; i < pins_.size(); ++i) {
    if (activity_[i].changes >= kChangesOfABusyPin)
      busy.push_back(ToString(pins_[i]));
  }
  std::string cure =
      "Give it more --seconds, or the --serial input or --eeprom that it waits "
      "for.";
  if (busy.size() > 1) {
    absl::StrAppend(
        &cure,
        " If it has SPI in software, name its pins with --cs, --sck, "
        "--mosi and --miso. These were busy: ",
        absl::StrJoin(busy, ", "), ".");
  }
  return {"no-traffic",
          "The firmware never used the SPI port, nor sent a byte on its pins.",
          cure};
}

}  // namespace osdkit::avr
