#include "verdict.h"

#include <iostream>
#include <utility>

#include "absl/algorithm/container.h"
#include "chip_bench.h"
#include "framed_screens.h"
#include "interruption.h"
#include "osdkit/captures/replay.h"
#include "osdkit/internal/host_status.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using captures::CheckResult;
using captures::ChipCheck;

// With --shim, every chip is offered the same protocol.
Asked AskedOf(const VerdictArgs& args) {
  return !args.shim && absl::c_linear_search(args.chips, "all")
             ? Asked::kWithAll
             : Asked::kByName;
}

// The first run, on an AT7456E, shows which family the host is for. It is
// spared a run on the other, where it might wait for an answer for ever.
bool IsKnownToBeForeign(std::string_view chip, const Report& report) {
  if (report.chips.empty()) return false;
  const std::int64_t foreign = report.chips.front().result.foreign_selects;
  return chip == "ms6469" ? foreign < 0 : foreign > 0;
}

std::string ScreensOf(const std::vector<const sim::ChipModel*>& chips,
                      const VerdictArgs& args, Report& report) {
  const std::string screens =
      FramedScreens(chips, args.charset.For(fonts::kMaxGlyphs));
  if (!args.charset.is_given() && screens.find("\uFFFD") != std::string::npos) {
    report.AddNote(
        "If the text is unreadable, give the order of the driver's font "
        "with --charset, or the font itself with --sim-font.");
  }
  // A program may have left its last line open.
  return "\n" + screens + "\n";
}

Remark NotTried() {
  return {"not-tried", "The run was interrupted before this chip's turn.",
          "Give --seconds to try each chip."};
}

absl::Status RunOn(ChipCheck& check, const VerdictArgs& args, const Host& host,
                   Report& report) {
  OSDKIT_ASSIGN_OR_RETURN(RunEnd end, host.run(check));
  OSDKIT_ASSIGN_OR_RETURN(CheckResult result, check.Finish());
  if (result.proof == captures::Proof::kDrivesTheChip && !result.fault) {
    if (auto remark = WrongVideoStandard(check.chip())) {
      end.remarks.push_back(*std::move(remark));
    }
  }
  report.chips.push_back(
      Judge(std::move(result), AskedOf(args), std::move(end.remarks)));
  if (report.chips.back().is_left_out) return absl::OkStatus();
  for (const std::string& note : end.notes) report.AddNote(note);
  return absl::OkStatus();
}

// In a line, for a log that has only standard error.
std::string CauseOfFailure(const Report& report) {
  for (const Verdict& verdict : report.chips) {
    for (const Remark& remark : verdict.remarks) {
      if (remark.severity == sim::Severity::kError) return remark.reason;
    }
  }
  return report.file + " breaks a chip's rules";
}

// Writes the files, then `screens` and the report.
absl::Status Conclude(const VerdictArgs& args, ChipBench& bench, Report& report,
                      const std::string& screens = {}) {
  OSDKIT_RETURN_IF_ERROR(bench.Close(report));
  std::cout << (args.json ? ToJson(report) : screens + ToText(report));
  if (report.IsSafe()) return absl::OkStatus();
  return absl::DataLossError(CauseOfFailure(report));
}

}  // namespace

absl::Status JudgeCapture(const VerdictArgs& args, const std::string& path,
                          const captures::ReadOptions& reading) {
  OSDKIT_ASSIGN_OR_RETURN(ChipBench bench,
                          ChipBench::Open(args, sim::Start::kIdle));
  OSDKIT_ASSIGN_OR_RETURN(
      auto file, internal::InputFile::Open(path, captures::kCaptureFile));
  const std::string name = file.name();
  OSDKIT_ASSIGN_OR_RETURN(
      captures::Replayed replayed,
      captures::ReplayCapture(std::move(file), reading, bench.checks()));
  Report report = {name, replayed.capture.format, replayed.capture.notes};
  for (CheckResult& result : replayed.chips) {
    report.chips.push_back(Judge(std::move(result), AskedOf(args)));
  }
  return Conclude(args, bench, report);
}

absl::Status JudgeHost(const VerdictArgs& args, const Host& host) {
  OSDKIT_ASSIGN_OR_RETURN(ChipBench bench,
                          ChipBench::Open(args, host.chip_start));
  Report report = {host.name, host.format};
  const Interruption interruption;
  for (ChipCheck* check : bench.checks()) {
    const std::string chip(check->chip().name());
    if (AskedOf(args) == Asked::kWithAll && IsKnownToBeForeign(chip, report)) {
      report.chips.push_back({.result = {.chip = chip}, .is_left_out = true});
    } else if (Interruption::Happened()) {
      report.chips.push_back({{.chip = chip}, {NotTried()}});
    } else {
      OSDKIT_RETURN_IF_ERROR(RunOn(*check, args, host, report));
    }
  }
  if (Interruption::Happened()) report.AddNote("The run was interrupted.");
  return Conclude(args, bench, report,
                  args.json ? "" : ScreensOf(bench.Show(report), args, report));
}

}  // namespace osdkit::cli
