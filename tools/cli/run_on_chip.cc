// `osdkit run --to`.

#include <sys/wait.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "chip_bench.h"
#include "device_session.h"
#include "interruption.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/spidev/real_chip.h"
#include "run_command.h"
#include "served_program.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using spidev::RealChip;

// A field of PAL video.
constexpr std::chrono::milliseconds kTendingPeriod(20);
// A screen that is only half drawn may not look like its font's order.
constexpr int kFieldsOfDoubt = 100;

// The real device's own path is always among them, or a program that opens it
// would go around the shim. The usual one may be another device's.
spidev::DevicePaths PathsOf(const RunArgs& args) {
  if (!args.device.empty()) return {args.device, args.to};
  std::error_code error;
  return {args.to,
          std::filesystem::exists(kUsualDevice, error) ? "" : kUsualDevice};
}

absl::StatusOr<std::unique_ptr<RealChip>> Connect(
    DeviceSession& session, const captures::CheckOptions& options) {
  const Capabilities& chip = *session.named_chip();
  if (chip.Has(Feature::kReadBack)) {
    return spidev::ThroughShim(session.connection().bus(),
                               session.connection().clock(), chip.name,
                               options);
  }
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.StartDevice());
  return spidev::ThroughVirtualMax7456(*osd, options.old_board);
}

std::string InALine(const Remark& remark) {
  return remark.reason + " " + remark.cure;
}

// Keeps the chip up to date, and says once what goes wrong with it.
class Tender {
 public:
  Tender(RealChip& chip, Clock& clock)
      : chip_(chip), clock_(clock), last_(clock.Now()) {}

  bool is_due() const { return clock_.Now() - last_ >= kTendingPeriod; }

  void Tend() {
    const Status before = std::exchange(status_, chip_.Tend());
    last_ = clock_.Now();
    ReportChange(before, status_);
    WarnOfLosses();
    if (fields_in_doubt_ == kFieldsOfDoubt) return;
    const std::optional<std::string> doubt = Doubt();
    fields_in_doubt_ = doubt ? fields_in_doubt_ + 1 : 0;
    if (doubt && fields_in_doubt_ == kFieldsOfDoubt)
      Complain("warning: " + *doubt);
  }

  absl::Status Finish() {
    OSDKIT_RETURN_IF_ERROR(chip_.Tend());
    WarnOfLosses();
    const std::optional<std::string> doubt = Doubt();
    return doubt ? absl::DataLossError(*doubt) : absl::OkStatus();
  }

 private:
  void WarnOfLosses() {
    for (const Remark& loss : RemarksOn(chip_.losses())) {
      if (!warned_of_.insert(loss.rule).second) continue;
      Complain("warning: " + InALine(loss));
    }
  }

  std::optional<std::string> Doubt() const {
    const std::optional<Remark> remark = DoubtAbout(chip_.reading());
    if (!remark) return std::nullopt;
    return InALine(*remark);
  }

  RealChip& chip_;
  Clock& clock_;
  Instant last_;
  Status status_;
  int fields_in_doubt_ = 0;
  std::set<std::string> warned_of_;
};

// The program's status once all of its processes have ended; nothing if they
// had to be stopped.
std::optional<int> StayWith(ServedProgram& program, Tender& tender) {
  while (!program.IsPastItsTime()) {
    if (const std::optional<int> signal = Interruption::TakeSentSignal()) {
      program.Signal(*signal);
    }
    const bool is_quiet = !program.Serve();
    if (is_quiet && program.status() && !program.has_device_open() &&
        !program.Signal(0)) {
      return program.status();
    }
    if (is_quiet || tender.is_due()) tender.Tend();
  }
  program.Stop();
  return std::nullopt;
}

// As a shell gives it.
int ExitStatusOf(int status) {
  constexpr int kBySignal = 128;
  return WIFSIGNALED(status) ? kBySignal + WTERMSIG(status)
                             : WEXITSTATUS(status);
}

}  // namespace

absl::StatusOr<int> RunOnChip(const RunArgs& args) {
  VerdictArgs shimmed = args.verdict;
  shimmed.shim = true;
  OSDKIT_ASSIGN_OR_RETURN(const captures::CheckOptions options,
                          CheckOptionsOf(shimmed));
  const DeviceArgs real = {.device = args.to,
                           .chip = shimmed.chips.front(),
                           .model = {.trace = shimmed.model.trace}};
  if (IsModel(real)) {
    return absl::InvalidArgumentError(
        "--to takes a spidev path; without it, the chip is a model");
  }
  int exit_status = kExitSuccess;
  const Interruption to_pass_on({SIGQUIT, SIGUSR1, SIGUSR2});
  const auto job = [&](DeviceSession& session) -> absl::Status {
    OSDKIT_ASSIGN_OR_RETURN(const auto chip, Connect(session, options));
    OSDKIT_ASSIGN_OR_RETURN(
        auto device, spidev::DeviceServer::Open(PathsOf(args), *chip, nullptr));
    OSDKIT_ASSIGN_OR_RETURN(ServedProgram program,
                            ServedProgram::Start(args, std::move(device)));
    Tender tender(*chip, session.connection().clock());
    exit_status = ExitStatusOf(StayWith(program, tender).value_or(0));
    chip->Deselect();
    absl::Status outcome = tender.Finish();
    if (const std::optional<Remark> unused = program.FailureOf({})) {
      outcome = absl::DataLossError(InALine(*unused));
    }
    return outcome;
  };
  const absl::Status outcome = DeviceSession::Run(real, job);
  if (exit_status == kExitSuccess) OSDKIT_RETURN_IF_ERROR(outcome);
  if (!outcome.ok()) Complain(std::string(outcome.message()));
  return exit_status;
}

}  // namespace osdkit::cli
