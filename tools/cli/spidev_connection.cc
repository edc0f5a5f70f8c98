#include <optional>
#include <string>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "connection.h"
#include "osdkit/gpio_lines.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/monotonic_clock.h"
#include "osdkit/recording_bus.h"
#include "osdkit/spidev_bus.h"

namespace osdkit::cli {
namespace {

// The chip may be given as "/dev/gpiochip0", "gpiochip0" or "0".
absl::StatusOr<GpioLine> ParseLine(const char* option,
                                   const std::string& text) {
  GpioLine line;
  const std::size_t colon = text.rfind(':');
  if (colon != std::string::npos) {
    line.chip = text.substr(0, colon);
    if (unsigned number = 0; absl::SimpleAtoi(line.chip, &number)) {
      line.chip = absl::StrCat("gpiochip", number);
    }
    if (!absl::StrContains(line.chip, '/')) line.chip.insert(0, "/dev/");
  }
  if (!absl::SimpleAtoi(text.substr(colon + 1), &line.offset)) {
    return absl::InvalidArgumentError(absl::StrCat(
        option, ": expected a line such as 25 or gpiochip1:25, not ",
        internal::Quote(text)));
  }
  return line;
}

class SpidevConnection final : public Connection {
 public:
  SpidevConnection(SpidevBus bus, std::ostream* trace) : bus_(std::move(bus)) {
    if (trace != nullptr) recorder_.emplace(bus_, clock_, *trace);
  }

  absl::Status OpenPins(const DeviceArgs& args) {
    if (!args.reset_gpio.empty()) {
      OSDKIT_ASSIGN_OR_RETURN(const GpioLine line,
                              ParseLine("--reset-gpio", args.reset_gpio));
      OSDKIT_ASSIGN_OR_RETURN(reset_, GpioOutput::Open(line));
    }
    if (!args.vsync_gpio.empty()) {
      OSDKIT_ASSIGN_OR_RETURN(const GpioLine line,
                              ParseLine("--vsync-gpio", args.vsync_gpio));
      OSDKIT_ASSIGN_OR_RETURN(vsync_, GpioVsync::Open(line));
    }
    return absl::OkStatus();
  }

  Bus& bus() override {
    if (recorder_) return *recorder_;
    return bus_;
  }
  Clock& clock() override { return clock_; }
  OutputPin* reset_pin() override { return reset_ ? &*reset_ : nullptr; }
  VsyncPin* vsync_pin() override { return vsync_ ? &*vsync_ : nullptr; }
  void Mark(std::string_view marker) override {
    if (recorder_) recorder_->Mark(marker);
  }

 private:
  MonotonicClock clock_;
  SpidevBus bus_;
  std::optional<RecordingBus> recorder_;
  std::optional<GpioOutput> reset_;
  std::optional<GpioVsync> vsync_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Connection>> ConnectToSpidev(
    const DeviceArgs& args, std::ostream* trace) {
  OSDKIT_ASSIGN_OR_RETURN(
      SpidevBus bus, SpidevBus::Open(args.device, {.max_clock = args.clock,
                                                   .can_read = !args.no_miso}));
  auto connection = std::make_unique<SpidevConnection>(std::move(bus), trace);
  OSDKIT_RETURN_IF_ERROR(connection->OpenPins(args));
  return connection;
}

}  // namespace osdkit::cli
