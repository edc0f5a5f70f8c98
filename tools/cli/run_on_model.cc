#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "interruption.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/spidev/chip_lines.h"
#include "osdkit/spidev/chip_time.h"
#include "run_command.h"
#include "served_program.h"

namespace osdkit::cli {
namespace {

// The program's status; nothing if it has to be stopped.
std::optional<int> AwaitEnd(ServedProgram& program) {
  while (!Interruption::Happened()) {
    const std::optional<int> status = program.status();
    // A daemon leaves the device open in its child.
    if (status && (*status != 0 || !program.has_device_open())) return status;
    if (program.IsPastItsTime()) break;
    program.Serve();
  }
  return std::nullopt;
}

void AddBoardWarnings(const spidev::ChipLines& lines, RunEnd& end) {
  if (lines.was_clock_unset()) {
    end.remarks.push_back(
        {"spi-clock-unset",
         "The program sent without setting the SPI clock, so 500 kHz was used. "
         "A Raspberry Pi would use 125 MHz, which no OSD chip follows.",
         "Set it to 10 MHz or less, as with max_speed_hz in Python.",
         sim::Severity::kWarning});
  }
  if (lines.was_select_off()) {
    end.remarks.push_back(
        {"spi-no-select",
         "With SPI_NO_CS the port leaves chip select alone. It was taken to "
         "fall for each message all the same.",
         "Leave SPI_NO_CS (no_cs in Python) clear, unless the program drives "
         "chip select by a GPIO.",
         sim::Severity::kWarning});
  }
}

}  // namespace

absl::StatusOr<RunEnd> RunOnModel(const RunArgs& args,
                                  captures::ChipCheck& chip) {
  spidev::ChipLines lines(chip);
  spidev::ChipTime time(chip);
  OSDKIT_ASSIGN_OR_RETURN(
      auto device,
      spidev::DeviceServer::Open(
          {args.device.empty() ? kUsualDevice : args.device}, lines, &time));
  OSDKIT_ASSIGN_OR_RETURN(ServedProgram program,
                          ServedProgram::Start(args, std::move(device)));
  const std::optional<int> status = AwaitEnd(program);
  // So that the chip shows what the program did while it ran, and not how it
  // tidied up.
  lines.Disconnect();
  program.Stop();

  RunEnd end;
  if (std::optional<Remark> failure = program.FailureOf(status)) {
    end.remarks.push_back(*std::move(failure));
  }
  AddBoardWarnings(lines, end);
  if (!status && !Interruption::Happened()) {
    end.notes.push_back(absl::StrCat("The program was stopped after ",
                                     sim::ToString(args.limit), "."));
  }
  return end;
}

}  // namespace osdkit::cli
