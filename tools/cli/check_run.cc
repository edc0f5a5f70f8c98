#include <algorithm>
#include <iostream>
#include <memory>
#include <optional>
#include <utility>

#include "check_command.h"
#include "check_report.h"
#include "model_files.h"
#include "osdkit/captures/chip_check.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/image.h"
#include "osdkit/sim/text_files.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using captures::ChipCheck;
using captures::Time;
using internal::OutputFile;

constexpr Grid kMax7456Grid = {.rows = 16, .cols = 30};

// Reads the capture once for all the chips.
struct Checks final : captures::SpiListener {
  void Select(Time time) override {
    for (const auto& check : each) check->Select(time);
  }
  void Byte(Time start, Time end, std::uint8_t mosi) override {
    for (const auto& check : each) check->Byte(start, end, mosi);
  }
  void Deselect(Time time) override {
    for (const auto& check : each) check->Deselect(time);
  }

  std::vector<std::unique_ptr<ChipCheck>> each;
};

std::vector<std::string_view> ChipsOf(const CheckArgs& args) {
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

absl::StatusOr<captures::CheckOptions> OptionsOf(const CheckArgs& args) {
  captures::CheckOptions options = {
      .shim = args.shim,
      .mask_at7456e_bits = args.mask,
      .auto_black_level = args.auto_black_level,
      .bus = args.model.bus == "linux" ? sim::kLinuxBus : sim::kMcuBus};
  VirtualMax7456Options& mapping = options.virtual_max7456;
  if (args.charset == "factory") mapping.charset = &kFactoryCharset;
  if (args.charset == "ascii-upper") mapping.charset = &kUpperAsciiCharset;
  if (!args.origin.empty()) mapping.origin = {args.origin[0], args.origin[1]};
  if (!kMax7456Grid.Contains(mapping.origin)) {
    return absl::InvalidArgumentError("--origin must be from 0,0 to 15,29");
  }
  return options;
}

absl::StatusOr<std::unique_ptr<ChipCheck>> MakeCheck(
    std::string_view chip, const CheckArgs& args,
    const captures::CheckOptions& options, bool is_alone) {
  sim::ModelOptions model = {.tolerance = args.strict
                                              ? sim::Tolerance::kStrict
                                              : sim::Tolerance::kForgiving,
                             .start = sim::Start::kIdle};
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

absl::Status WritePictures(const Checks& checks, const std::string& path,
                           std::vector<std::string>& notes) {
  std::vector<sim::Panel> panels;
  bool turned_on = false;
  for (const auto& check : checks.each) {
    if (!check->chip().display_on()) {
      check->TurnDisplayOn();
      turned_on = turned_on || check->chip().display_on();
    }
    panels.push_back(
        {sim::Render(check->chip()), DisplayName(check->chip().name())});
  }
  if (turned_on) {
    notes.emplace_back(
        "The capture ends with the display off; the picture shows it on.");
  }
  return sim::WritePng(
      panels.size() == 1 ? panels.front().image : sim::SideBySide(panels),
      path);
}

absl::StatusOr<CheckReport> Replay(const CheckArgs& args, Checks& checks) {
  OSDKIT_ASSIGN_OR_RETURN(
      auto lines,
      internal::LineReader::Open(args.capture, captures::kCaptureFile));
  CheckReport report = {.file = lines.name()};
  OSDKIT_ASSIGN_OR_RETURN(report.capture,
                          captures::ReadCapture(lines, args.reading, checks));
  for (const auto& check : checks.each) {
    OSDKIT_ASSIGN_OR_RETURN(captures::CheckResult result, check->Finish());
    for (sim::Finding& finding : result.findings) {
      finding.first_time += report.capture.origin;
    }
    report.chips.push_back(std::move(result));
  }
  return report;
}

}  // namespace

absl::Status RunCheck(const CheckArgs& args) {
  const std::vector<std::string_view> chips = ChipsOf(args);
  if (chips.size() > 1 && !(args.dump.empty() && args.model.trace.empty())) {
    return absl::InvalidArgumentError(
        "--dump and --trace need a single --chip");
  }
  OSDKIT_ASSIGN_OR_RETURN(captures::CheckOptions options, OptionsOf(args));
  OSDKIT_ASSIGN_OR_RETURN(auto dump, CreateIfNamed(args.dump));
  OSDKIT_ASSIGN_OR_RETURN(auto trace, CreateIfNamed(args.model.trace));
  if (trace) options.trace = &trace->stream();
  Checks checks;
  for (const std::string_view chip : chips) {
    OSDKIT_ASSIGN_OR_RETURN(checks.each.emplace_back(),
                            MakeCheck(chip, args, options, chips.size() == 1));
  }

  OSDKIT_ASSIGN_OR_RETURN(CheckReport report, Replay(args, checks));
  if (dump) dump->stream() << sim::ToExpect(checks.each.front()->chip());
  if (!args.model.png.empty()) {
    OSDKIT_RETURN_IF_ERROR(
        WritePictures(checks, args.model.png, report.capture.notes));
  }
  if (dump) OSDKIT_RETURN_IF_ERROR(dump->Commit());
  if (trace) OSDKIT_RETURN_IF_ERROR(trace->Commit());

  std::cout << (args.json ? ToJson(report) : ToText(report));
  return report.HasErrors()
             ? absl::DataLossError(report.file + " breaks a chip's rules")
             : absl::OkStatus();
}

}  // namespace osdkit::cli
