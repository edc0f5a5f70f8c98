#include "verdict.h"

#include <algorithm>
#include <iostream>
#include <memory>
#include <optional>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "interruption.h"
#include "model_files.h"
#include "osdkit/captures/replay.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/image.h"
#include "osdkit/sim/text_files.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using captures::CheckResult;
using captures::ChipCheck;
using internal::OutputFile;

constexpr Grid kMax7456Grid = {.rows = 16, .cols = 30};

// Null without --charset.
const Charset* CharsetOf(const VerdictArgs& args) {
  if (args.charset.empty()) return nullptr;
  if (args.charset == "factory") return &kFactoryCharset;
  return args.charset == "ascii" ? &kAsciiCharset : &kUpperAsciiCharset;
}

// With --shim, every chip is offered the same protocol.
Asked AskedOf(const VerdictArgs& args) {
  return !args.shim && absl::c_linear_search(args.chips, "all")
             ? Asked::kWithAll
             : Asked::kByName;
}

std::vector<std::string_view> ChipsOf(const VerdictArgs& args) {
  std::vector<std::string_view> chips;
  for (const std::string_view chip : sim::ModelNames()) {
    const auto names_it = [chip](const std::string& name) {
      return name == chip || name == "all";
    };
    if (std::any_of(args.chips.begin(), args.chips.end(), names_it)) {
      chips.push_back(chip);
    }
  }
  return chips;
}

absl::StatusOr<captures::CheckOptions> OptionsOf(const VerdictArgs& args) {
  captures::CheckOptions options = {
      .shim = args.shim,
      .mask_at7456e_bits = args.mask,
      .auto_black_level = args.auto_black_level,
      .bus = args.model.bus == "linux" ? sim::kLinuxBus : sim::kMcuBus};
  VirtualMax7456Options& mapping = options.virtual_max7456;
  if (const Charset* charset = CharsetOf(args)) mapping.charset = charset;
  if (!args.origin.empty()) mapping.origin = {args.origin[0], args.origin[1]};
  if (!kMax7456Grid.Contains(mapping.origin)) {
    return absl::InvalidArgumentError("--origin must be from 0,0 to 15,29");
  }
  return options;
}

absl::StatusOr<std::unique_ptr<ChipCheck>> MakeCheck(
    std::string_view chip, const VerdictArgs& args,
    const captures::CheckOptions& options, sim::Start start, bool is_alone) {
  sim::ModelOptions model = {.tolerance = args.strict
                                              ? sim::Tolerance::kStrict
                                              : sim::Tolerance::kForgiving,
                             .start = start,
                             .video = args.video};
  ModelArgs files = args.model;
  if (chip != "ms6469") {
    if (args.charset.starts_with("ascii")) model.font = sim::AsciiOrderFont();
  } else if (!is_alone) {
    files.sim_font.clear();  // It is meant for the 7456s.
  }
  OSDKIT_ASSIGN_OR_RETURN(auto made, MakeModel(chip, files, std::move(model)));
  return ChipCheck::Make(std::move(made), options);
}

// Opened before the capture is read, so that a bad path fails at once.
absl::StatusOr<std::optional<OutputFile>> CreateIfNamed(
    const std::string& path) {
  if (path.empty()) return std::nullopt;
  OSDKIT_ASSIGN_OR_RETURN(OutputFile file, OutputFile::Create(path));
  return std::optional(std::move(file));
}

void AddNote(std::string note, Report& report) {
  if (absl::c_linear_search(report.notes, note)) return;
  report.notes.push_back(std::move(note));
}

// An AT7456E's own driver means these, so they are no findings.
void NoteAt7456eBits(const sim::ChipModel& chip, Report& report) {
  constexpr int kPageGlyphs = 256;
  constexpr int kSyncIn = 0x80;
  if (chip.name() != "at7456e") return;
  std::vector<std::string> uses;
  std::int64_t stores = 0;
  for (int code = kPageGlyphs; code < std::ssize(chip.glyphs()); ++code) {
    stores += chip.stores(Glyph() + code);
  }
  if (stores != 0)
    uses.emplace_back("CMAL[6] stored glyphs on the second page");
  if (absl::c_any_of(chip.memory().cells, [](Cell cell) {
        return CodeOf(cell.glyph) >= kPageGlyphs;
      })) {
    uses.emplace_back("attribute bit 4 shows glyphs of the second page");
  }
  if ((chip.settings().at("VM0") & kSyncIn) != 0) {
    uses.emplace_back("VM0[7] takes sync from SYNC_IN");
  }
  if (uses.empty()) return;
  AddNote(absl::StrCat("On the AT7456E, ", absl::StrJoin(uses, ", and "),
                       ". A MAX7456 ignores that, so code that was written for "
                       "one needs the shim's mask (--shim --mask)."),
          report);
}

// The chips of one command, and the files that they leave.
class Bench {
 public:
  static absl::StatusOr<Bench> Open(const VerdictArgs& args, sim::Start start) {
    const std::vector<std::string_view> chips = ChipsOf(args);
    if (chips.size() > 1 && !(args.dump.empty() && args.model.trace.empty())) {
      return absl::InvalidArgumentError(
          "--dump and --trace need a single --chip");
    }
    Bench bench(args);
    OSDKIT_ASSIGN_OR_RETURN(captures::CheckOptions options, OptionsOf(args));
    OSDKIT_ASSIGN_OR_RETURN(bench.dump_, CreateIfNamed(args.dump));
    OSDKIT_ASSIGN_OR_RETURN(bench.trace_, CreateIfNamed(args.model.trace));
    // A run may be long, and the picture comes last.
    OSDKIT_RETURN_IF_ERROR(CreateIfNamed(args.model.png).status());
    if (bench.trace_) options.trace = &bench.trace_->stream();
    for (const std::string_view chip : chips) {
      OSDKIT_ASSIGN_OR_RETURN(
          bench.checks_.emplace_back(),
          MakeCheck(chip, args, options, start, chips.size() == 1));
    }
    return bench;
  }

  std::vector<ChipCheck*> checks() const {
    std::vector<ChipCheck*> all;
    all.reserve(checks_.size());
    for (const auto& check : checks_) all.push_back(check.get());
    return all;
  }

  // The chips that were judged, each with its display on.
  std::vector<const sim::ChipModel*> Show(Report& report) {
    std::vector<const sim::ChipModel*> shown;
    for (std::size_t i = 0; i < report.chips.size(); ++i) {
      if (report.chips[i].is_left_out) continue;
      const sim::ChipModel& chip = *shown.emplace_back(&checks_[i]->chip());
      if (chip.display_on() || report.chips[i].result.bytes == 0) continue;
      checks_[i]->TurnDisplayOn();
      if (!chip.display_on()) continue;
      AddNote("The traffic ends with the display off; it is shown on.", report);
    }
    return shown;
  }

  // Writes the files, then `screens` and the report.
  absl::Status Conclude(Report& report, const std::string& screens = {}) {
    for (std::size_t i = 0; i < report.chips.size(); ++i) {
      const Verdict& verdict = report.chips[i];
      if (verdict.is_left_out || !verdict.remarks.empty()) continue;
      NoteAt7456eBits(checks_[i]->chip(), report);
    }
    if (dump_) dump_->stream() << sim::ToExpect(checks_.front()->chip());
    if (!args_.model.png.empty()) {
      OSDKIT_RETURN_IF_ERROR(WritePictures(Show(report)));
    }
    if (dump_) OSDKIT_RETURN_IF_ERROR(dump_->Commit());
    if (trace_) OSDKIT_RETURN_IF_ERROR(trace_->Commit());
    std::cout << (args_.json ? ToJson(report) : screens + ToText(report));
    return absl::c_all_of(report.chips,
                          [](const Verdict& verdict) {
                            return verdict.Count(sim::Severity::kError) == 0;
                          })
               ? absl::OkStatus()
               : absl::DataLossError(report.file + " breaks a chip's rules");
  }

 private:
  explicit Bench(const VerdictArgs& args) : args_(args) {}

  absl::Status WritePictures(const std::vector<const sim::ChipModel*>& chips) {
    if (chips.empty()) return absl::OkStatus();
    std::vector<sim::Panel> panels;
    panels.reserve(chips.size());
    for (const sim::ChipModel* chip : chips) {
      panels.push_back({sim::Render(*chip), DisplayName(chip->name())});
    }
    return sim::WritePng(
        panels.size() == 1 ? panels.front().image : sim::SideBySide(panels),
        args_.model.png);
  }

  const VerdictArgs& args_;
  std::optional<OutputFile> dump_;
  std::optional<OutputFile> trace_;
  std::vector<std::unique_ptr<ChipCheck>> checks_;
};

// The first run, on an AT7456E, shows which family the host is for. It is
// spared a run on the other, where it might wait for an answer for ever.
bool IsKnownToBeForeign(std::string_view chip, const Report& report) {
  if (report.chips.empty()) return false;
  const std::int64_t foreign = report.chips.front().result.foreign_selects;
  return chip == "ms6469" ? foreign < 0 : foreign > 0;
}

std::string ScreensOf(const std::vector<const sim::ChipModel*>& chips,
                      const VerdictArgs& args, Report& report) {
  const std::string screens = FramedScreens(chips, CharsetOf(args));
  if (args.charset.empty() && screens.find("\uFFFD") != std::string::npos) {
    AddNote(
        "If the text is unreadable, give the order of the driver's font "
        "with --charset, or the font itself with --sim-font.",
        report);
  }
  // A program may have left its last line open.
  return "\n" + screens + "\n";
}

}  // namespace

absl::Status JudgeCapture(const VerdictArgs& args, const std::string& path,
                          const captures::ReadOptions& reading) {
  OSDKIT_ASSIGN_OR_RETURN(Bench bench, Bench::Open(args, sim::Start::kIdle));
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
  return bench.Conclude(report);
}

absl::Status JudgeHost(const VerdictArgs& args, const Host& host) {
  OSDKIT_ASSIGN_OR_RETURN(Bench bench, Bench::Open(args, host.chip_start));
  Report report = {host.name, host.format};
  const Interruption interruption;
  std::string failure;
  const std::vector<ChipCheck*> checks = bench.checks();
  for (ChipCheck* check : checks) {
    const std::string chip(check->chip().name());
    if (AskedOf(args) == Asked::kWithAll && IsKnownToBeForeign(chip, report)) {
      report.chips.push_back({.result = {.chip = chip}, .is_left_out = true});
      continue;
    }
    OSDKIT_ASSIGN_OR_RETURN(const RunEnd end, host.run(*check));
    OSDKIT_ASSIGN_OR_RETURN(CheckResult result, check->Finish());
    report.chips.push_back(
        Judge(std::move(result), AskedOf(args), end.failure));
    if (!report.chips.back().is_left_out) {
      for (const std::string& note : end.notes) AddNote(note, report);
      if (end.failure && failure.empty()) failure = end.failure->reason;
    }
    if (!Interruption::Happened()) continue;
    AddNote(check == checks.back()
                ? "The run was interrupted."
                : "The run was interrupted, so the chips after the " +
                      DisplayName(chip) +
                      " were not tried. Give --seconds to try each.",
            report);
    break;
  }
  const absl::Status status = bench.Conclude(
      report, args.json ? "" : ScreensOf(bench.Show(report), args, report));
  return absl::IsDataLoss(status) && !failure.empty()
             ? absl::DataLossError(failure)
             : status;
}

}  // namespace osdkit::cli
