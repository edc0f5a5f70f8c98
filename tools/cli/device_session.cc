#include "device_session.h"

#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "command.h"
#include "make_device.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/known_chips.h"
#include "osdkit/sim/image.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

constexpr absl::string_view kModelPrefix = "sim:";

absl::StatusOr<const Capabilities*> LookUp(const std::string& name) {
  if (const Capabilities* chip = FindChip(absl::AsciiStrToLower(name))) {
    return chip;
  }
  std::string message = absl::StrCat("there is no chip called ",
                                     internal::Quote(name), "; choose from");
  for (const Capabilities& chip : KnownChips()) {
    absl::StrAppend(&message, " ", internal::ToAbsl(chip.name));
  }
  return absl::InvalidArgumentError(message);
}

absl::StatusOr<const Capabilities*> ChipOfModel(const DeviceArgs& args) {
  if (!args.reset_gpio.empty() || !args.vsync_gpio.empty()) {
    return absl::InvalidArgumentError(
        "--reset-gpio and --vsync-gpio need a spidev device");
  }
  OSDKIT_ASSIGN_OR_RETURN(const Capabilities* chip,
                          LookUp(args.device.substr(kModelPrefix.size())));
  if (!args.chip.empty() && absl::AsciiStrToLower(args.chip) != chip->name) {
    return absl::InvalidArgumentError(
        "--chip and --device name different chips");
  }
  return chip;
}

absl::StatusOr<const Capabilities*> ChipOnSpidev(const DeviceArgs& args) {
  if (FindChip(absl::AsciiStrToLower(args.device)) != nullptr) {
    return absl::InvalidArgumentError(absl::StrCat(
        "--device takes a spidev path or, for a model, sim:", args.device));
  }
  const ModelArgs& model = args.model;
  if (!model.png.empty() || !model.sim_font.empty() || !model.bus.empty()) {
    return absl::InvalidArgumentError(
        "--png, --sim-font and --bus need a model: --device sim:CHIP");
  }
  if (args.chip.empty()) return nullptr;
  return LookUp(args.chip);
}

}  // namespace

bool IsModel(const DeviceArgs& args) {
  return absl::StartsWithIgnoreCase(args.device, kModelPrefix);
}

absl::Status DeviceSession::Run(
    const DeviceArgs& args, absl::FunctionRef<absl::Status(DeviceSession&)> job,
    const ModelStart& start) {
  OSDKIT_ASSIGN_OR_RETURN(DeviceSession session, Open(args, start));
  return session.Finish(job(session));
}

absl::StatusOr<DeviceSession> DeviceSession::Open(const DeviceArgs& args,
                                                  const ModelStart& start) {
  DeviceSession session(args);
  OSDKIT_ASSIGN_OR_RETURN(
      session.chip_, IsModel(args) ? ChipOfModel(args) : ChipOnSpidev(args));
  std::ostream* trace = nullptr;
  if (!args.model.trace.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(session.trace_,
                            internal::OutputFile::Create(args.model.trace));
    trace = &session.trace_->stream();
  }
  OSDKIT_ASSIGN_OR_RETURN(
      session.connection_,
      IsModel(args) ? ConnectToModel(args, *session.chip_, start, trace)
                    : ConnectToSpidev(args, trace));
  return session;
}

sim::ChipModel* DeviceSession::model() {
  sim::Board* board = connection_->board();
  return board != nullptr ? &board->chip() : nullptr;
}

absl::StatusOr<OsdDevice*> DeviceSession::Device() {
  if (device_ != nullptr) return device_.get();
  if (chip_ == nullptr && args_.no_miso) {
    return absl::InvalidArgumentError(
        "without MISO no chip can be probed for; name it with --chip");
  }
  OSDKIT_ASSIGN_OR_RETURN(device_, MakeDevice(chip_, *connection_));
  return device_.get();
}

absl::StatusOr<OsdDevice*> DeviceSession::StartDevice() {
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, Device());
  OSDKIT_RETURN_IF_ERROR(osd->Init());
  OSDKIT_RETURN_IF_ERROR(osd->Flush());
  connection_->Mark("begin");
  return osd;
}

absl::Status DeviceSession::Finish(absl::Status outcome) {
  if (!outcome.ok() && !IsFault(outcome)) return outcome;
  connection_->Mark("end");
  if (const sim::ChipModel* chip = model()) {
    outcome.Update(ReportFindings());
    if (const std::string& png = args_.model.png; !png.empty()) {
      OSDKIT_RETURN_IF_ERROR(sim::WritePng(sim::Render(*chip), png));
    }
  }
  if (trace_) OSDKIT_RETURN_IF_ERROR(trace_->Commit());
  return outcome;
}

absl::Status DeviceSession::ReportFindings() {
  for (const sim::Finding& finding : model()->findings()) {
    Complain(sim::ToString(finding));
  }
  if (!model()->HasErrors()) return absl::OkStatus();
  return absl::DataLossError("a rule of the datasheet was broken on the model");
}

}  // namespace osdkit::cli
