#include <iostream>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "device_session.h"
#include "frame_pacer.h"
#include "framed_screens.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/workloads/replay.h"
#include "osdkit/workloads/workload.h"
#include "screen_commands.h"

namespace osdkit::cli {
namespace {

using workloads::Change;
using workloads::Workload;

constexpr double kLowestFps = 0.01;
constexpr double kHighestFps = 100'000;

struct FaultKind {
  const char* name;
  void (*strike)(sim::ChipModel& chip);
};

constexpr FaultKind kFaultKinds[] = {
    {"brownout", [](sim::ChipModel& chip) { chip.Brownout(); }},
    {"scramble", [](sim::ChipModel& chip) { chip.Scramble(); }},
};

struct Fault {
  const FaultKind* kind = nullptr;
  int frame = 0;
};

absl::StatusOr<Fault> ParseFault(const std::string& text, int frames) {
  const std::vector<std::string> parts =
      absl::StrSplit(absl::AsciiStrToLower(text), '@');
  Fault fault;
  for (const FaultKind& kind : kFaultKinds) {
    if (parts.front() == kind.name) fault.kind = &kind;
  }
  if (fault.kind == nullptr || parts.size() != 2 ||
      !absl::SimpleAtoi(parts.back(), &fault.frame)) {
    return absl::InvalidArgumentError(
        absl::StrCat("--fault: expected brownout@FRAME or scramble@FRAME, not ",
                     internal::Quote(text)));
  }
  if (fault.frame < 0 || fault.frame >= frames) {
    return absl::OutOfRangeError(absl::StrFormat(
        "--fault: there is no frame %d; the workload has frames 0 to %d",
        fault.frame, frames - 1));
  }
  return fault;
}

// Follows a replay on a model: brings its faults, and judges each frame.
class ModelWatch {
 public:
  ModelWatch(Connection& connection, const Capabilities& chip)
      : connection_(connection),
        board_(*connection.board()),
        chip_(chip),
        grid_(board_.chip().visible_grid()),
        wanted_(grid_.rows * grid_.cols,
                workloads::Translate(workloads::kBlankCell, chip)) {
    board_.bus().ResetCounters();
  }

  void Strike(const FaultKind& fault) {
    connection_.Mark(
        absl::StrCat("fault ", fault.name, " ", board_.clock().time().count()));
    fault.strike(board_.chip());
  }

  void JudgeFrame(absl::Span<const Change> changes) {
    for (const Change& change : changes) {
      if (!grid_.Contains(change.position())) continue;
      wanted_[change.row * grid_.cols + change.col] =
          workloads::Translate(change.cell, chip_);
    }
    if (!ShowsWanted()) {
      ++wrong_frames_;
      last_wrong_frame_ = frames_;
    }
    ++frames_;
  }

  int wrong_frames() const { return wrong_frames_; }

  void PrintSummary() const {
    std::cout << FramedScreens({&board_.chip()}) << frames_ - wrong_frames_
              << " of " << frames_ << " frames shown exactly";
    if (wrong_frames_ > 0) {
      std::cout << "; the last wrong one is frame " << last_wrong_frame_;
    }
    const sim::BusCounters& bus = board_.bus().counters();
    std::cout << "\nbus time " << sim::ToString(bus.bus_time) << ": "
              << bus.bytes << " bytes in " << bus.selects << " selects\n";
  }

 private:
  bool ShowsWanted() const {
    const sim::ChipModel& model = board_.chip();
    for (int i = 0; i < std::ssize(wanted_); ++i) {
      if (model.cell({i / grid_.cols, i % grid_.cols}) != wanted_[i]) {
        return false;
      }
    }
    return model.display_on();
  }

  Connection& connection_;
  sim::Board& board_;
  const Capabilities& chip_;
  Grid grid_;
  std::vector<Cell> wanted_;
  int frames_ = 0;
  int wrong_frames_ = 0;
  int last_wrong_frame_ = 0;
};

absl::Status Play(const PlayArgs& args, const Workload& workload,
                  const std::vector<Fault>& faults, DeviceSession& session) {
  Connection& connection = session.connection();
  if (!faults.empty() && session.model() == nullptr) {
    return absl::InvalidArgumentError("--fault needs --device sim:CHIP");
  }
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
  OSDKIT_RETURN_IF_ERROR(workloads::CheckFits(workload, osd->capabilities()));
  if (args.no_upkeep) OSDKIT_RETURN_IF_ERROR(osd->SetUpkeep(kNoUpkeep));
  OSDKIT_RETURN_IF_ERROR(workloads::StartReplay(*osd));
  connection.Mark("begin");

  std::optional<ModelWatch> watch;
  if (session.model() != nullptr)
    watch.emplace(connection, osd->capabilities());
  FramePacer pacer(connection.clock(), args.fps);
  // A flush may fail while the chip is away; only the last one decides.
  Status flushed;
  for (int frame = 0; frame < workload.frames(); ++frame) {
    connection.Mark(absl::StrCat("frame ", frame));
    for (const Fault& fault : faults) {
      if (fault.frame == frame) watch->Strike(*fault.kind);
    }
    OSDKIT_RETURN_IF_ERROR(workloads::DrawChanges(*osd, workload.Frame(frame)));
    flushed = osd->Flush();
    if (watch) watch->JudgeFrame(workload.Frame(frame));
    pacer.AwaitNextFrame();
  }

  if (watch) watch->PrintSummary();
  OSDKIT_RETURN_IF_ERROR(flushed);
  if (watch && faults.empty() && watch->wrong_frames() > 0) {
    return absl::DataLossError("the model did not show every frame");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunPlay(const PlayArgs& args) {
  if (!(args.fps >= kLowestFps && args.fps <= kHighestFps)) {
    return absl::OutOfRangeError(absl::StrCat("--fps: expected a number from ",
                                              kLowestFps, " to ", kHighestFps));
  }
  OSDKIT_ASSIGN_OR_RETURN(const Workload workload,
                          workloads::LoadWorkload(args.workload));
  std::vector<Fault> faults;
  for (const std::string& text : args.faults) {
    OSDKIT_ASSIGN_OR_RETURN(faults.emplace_back(),
                            ParseFault(text, workload.frames()));
  }
  return DeviceSession::Run(args.device,
                            [&](DeviceSession& session) {
                              return Play(args, workload, faults, session);
                            },
                            {.charset = CharsetChoice(kAsciiCharset)});
}

}  // namespace osdkit::cli
