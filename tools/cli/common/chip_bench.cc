#include "chip_bench.h"

#include <algorithm>
#include <ostream>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "make_model.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/sim/image.h"
#include "osdkit/sim/text_files.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using captures::ChipCheck;
using internal::OutputFile;

constexpr Grid kMax7456Grid = {.rows = 16, .cols = 30};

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

absl::StatusOr<std::unique_ptr<ChipCheck>> MakeCheck(
    std::string_view chip, const VerdictArgs& args,
    const captures::CheckOptions& options, sim::Start start, bool is_alone) {
  sim::ModelOptions model = {.tolerance = args.strict
                                              ? sim::Tolerance::kStrict
                                              : sim::Tolerance::kForgiving,
                             .start = start,
                             .video = args.video};
  // The font is then meant for the 7456s, the virtual one included.
  const bool keeps_rom = chip == "ms6469" && (args.shim || !is_alone);
  OSDKIT_ASSIGN_OR_RETURN(auto made,
                          MakeModel(chip, keeps_rom ? "" : args.model.sim_font,
                                    args.charset, std::move(model)));
  return ChipCheck::Make(std::move(made), options);
}

absl::StatusOr<std::optional<OutputFile>> CreateIfNamed(
    const std::string& path) {
  if (path.empty()) return std::nullopt;
  OSDKIT_ASSIGN_OR_RETURN(OutputFile file, OutputFile::Create(path));
  return std::optional(std::move(file));
}

absl::Status WritePicture(const std::vector<const sim::ChipModel*>& chips,
                          OutputFile& file) {
  if (chips.empty()) return absl::OkStatus();
  std::vector<sim::Panel> panels;
  panels.reserve(chips.size());
  for (const sim::ChipModel* chip : chips) {
    panels.push_back({sim::Render(*chip), DisplayName(chip->name())});
  }
  OSDKIT_ASSIGN_OR_RETURN(
      const std::string bytes,
      internal::EncodePng(panels.size() == 1 ? panels.front().image
                                             : sim::SideBySide(panels)));
  file.stream() << bytes;
  return file.Commit();
}

// An AT7456E's own driver means these, so they are no findings.
void NoteAt7456eBits(const sim::ChipModel& chip, Report& report) {
  using fonts::kPageGlyphs;
  constexpr int kSyncIn = 0x80;
  if (chip.name() != "at7456e") return;
  std::vector<std::string> uses;
  std::int64_t stores = 0;
  for (int code = kPageGlyphs; code < std::ssize(chip.glyphs()); ++code) {
    stores += chip.stores(Glyph() + code);
  }
  if (stores != 0) {
    uses.emplace_back("CMAL[6] stored glyphs on the second page");
  }
  if (absl::c_any_of(chip.memory().cells, [](Cell cell) {
        return CodeOf(cell.glyph) >= kPageGlyphs;
      })) {
    uses.emplace_back("attribute bit 4 shows glyphs of the second page");
  }
  if ((chip.settings().at("VM0") & kSyncIn) != 0) {
    uses.emplace_back("VM0[7] takes sync from SYNC_IN");
  }
  if (uses.empty()) return;
  report.AddNote(
      absl::StrCat("On the AT7456E, ", absl::StrJoin(uses, ", and "),
                   ". A MAX7456 ignores that, so code that was written for "
                   "one needs the shim's mask (--shim --mask)."));
}

}  // namespace

absl::StatusOr<captures::CheckOptions> CheckOptionsOf(const VerdictArgs& args) {
  if (!args.shim &&
      (args.mask || args.auto_black_level || !args.origin.empty())) {
    return absl::InvalidArgumentError(
        "--mask, --auto-black-level and --origin need --shim");
  }
  captures::CheckOptions options = {.shim = args.shim,
                                    .mask_at7456e_bits = args.mask,
                                    .auto_black_level = args.auto_black_level,
                                    .bus = BusProfileOf(args.model)};
  captures::OldBoard& board = options.old_board;
  board.charset = args.charset.For();
  if (args.video == sim::Video::kNtsc) board.standard = VideoStandard::kNtsc;
  if (!args.origin.empty()) board.origin = {args.origin[0], args.origin[1]};
  if (!kMax7456Grid.Contains(board.origin)) {
    return absl::InvalidArgumentError("--origin must be from 0,0 to 15,29");
  }
  if (args.shim && absl::c_linear_search(ChipsOf(args), "ms6469")) {
    board.font.assign(fonts::kPageGlyphs, kTransparentGlyph);
    OSDKIT_RETURN_IF_ERROR(OverlayFont(args.model.sim_font, board.font));
  }
  return options;
}

absl::StatusOr<ChipBench> ChipBench::Open(const VerdictArgs& args,
                                          sim::Start start) {
  const std::vector<std::string_view> chips = ChipsOf(args);
  if (chips.size() > 1 && !(args.dump.empty() && args.model.trace.empty())) {
    return absl::InvalidArgumentError(
        "--dump and --trace need a single --chip");
  }
  ChipBench bench;
  OSDKIT_ASSIGN_OR_RETURN(captures::CheckOptions options, CheckOptionsOf(args));
  OSDKIT_ASSIGN_OR_RETURN(bench.dump_, CreateIfNamed(args.dump));
  OSDKIT_ASSIGN_OR_RETURN(bench.trace_, CreateIfNamed(args.model.trace));
  OSDKIT_ASSIGN_OR_RETURN(bench.png_, CreateIfNamed(args.model.png));
  if (bench.trace_) options.trace = &bench.trace_->stream();
  for (const std::string_view chip : chips) {
    OSDKIT_ASSIGN_OR_RETURN(
        bench.checks_.emplace_back(),
        MakeCheck(chip, args, options, start, chips.size() == 1));
  }
  return bench;
}

std::vector<ChipCheck*> ChipBench::checks() const {
  std::vector<ChipCheck*> all;
  all.reserve(checks_.size());
  for (const auto& check : checks_) all.push_back(check.get());
  return all;
}

std::vector<const sim::ChipModel*> ChipBench::Show(Report& report) {
  std::vector<const sim::ChipModel*> shown;
  for (std::size_t i = 0; i < report.chips.size(); ++i) {
    if (report.chips[i].is_left_out) continue;
    const sim::ChipModel& chip = *shown.emplace_back(&checks_[i]->chip());
    if (chip.display_on() || report.chips[i].result.bytes == 0) continue;
    checks_[i]->TurnDisplayOn();
    if (!chip.display_on()) continue;
    report.AddNote("The traffic ends with the display off; it is shown on.");
  }
  return shown;
}

absl::Status ChipBench::Close(Report& report) {
  for (std::size_t i = 0; i < report.chips.size(); ++i) {
    const Verdict& verdict = report.chips[i];
    const captures::CheckResult& result = verdict.result;
    if (verdict.is_left_out || result.fault || result.foreign_selects > 0 ||
        result.proof == captures::Proof::kOfAnotherDevice) {
      continue;
    }
    NoteAt7456eBits(checks_[i]->chip(), report);
    if (result.reading == captures::Reading::kLooksLikeAscii) {
      report.AddNote(
          "For the MS6469 the driver's codes were read as ASCII. If its "
          "font has another order, give --charset.");
    }
  }
  if (dump_) dump_->stream() << sim::ToExpect(checks_.front()->chip());
  if (png_) OSDKIT_RETURN_IF_ERROR(WritePicture(Show(report), *png_));
  if (dump_) OSDKIT_RETURN_IF_ERROR(dump_->Commit());
  return trace_ ? trace_->Commit() : absl::OkStatus();
}

}  // namespace osdkit::cli
