#include "check_report.h"

#include <algorithm>
#include <cstdint>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "nlohmann/json.hpp"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using captures::CheckResult;
using Json = nlohmann::ordered_json;
using Losses = VirtualMax7456Losses;

constexpr int kJsonVersion = 1;

struct LossKind {
  std::uint32_t Losses::*count;
  const char* name;
  const char* reason;
  const char* cure;
};

constexpr LossKind kLossKinds[] = {
    {&Losses::cut_cells, "cut-cells",
     "The chip's grid is smaller than a MAX7456's.",
     "Choose the part to keep with --origin, or lay the screen out by "
     "anchors."},
    {&Losses::custom_glyph_cells, "custom-glyph-cells",
     "A code that is no character of the old font is left blank.",
     "Check --charset, and put text in place of icons."},
    {&Losses::missing_characters, "missing-characters",
     "The chip's font lacks the character.",
     "Keep to the characters that the chip has."},
    {&Losses::dropped_attributes, "dropped-attributes",
     "The chip lacks an attribute, such as invert or a grey background.",
     "Mark such text in another way, such as by blinking."},
    {&Losses::stored_glyphs, "stored-glyphs",
     "Glyphs that the driver stores do not reach the chip.",
     "Put text in place of icons."},
    {&Losses::dropped_settings, "dropped-settings",
     "The chip has no setting for a register's value.",
     "Set the nearest one with OsdDevice::Configure()."},
};

std::uint32_t CountOf(const LossKind& kind, const CheckResult& result) {
  return result.losses ? (*result.losses).*kind.count : 0;
}

std::int64_t CountOf(sim::Severity severity, const CheckResult& result) {
  std::int64_t count = 0;
  for (const sim::Finding& finding : result.findings) {
    if (finding.severity == severity) count += finding.count;
  }
  if (severity == sim::Severity::kWarning) {
    for (const LossKind& kind : kLossKinds) count += CountOf(kind, result);
  }
  return count;
}

std::string Counted(std::int64_t count, const char* noun) {
  return absl::StrCat(count, " ", noun, count == 1 ? "" : "s");
}

std::string ToText(const captures::ShimTotals& shim) {
  std::string text =
      absl::StrCat("The shim made ", Counted(shim.waits, "wait"), ", of ",
                   sim::ToString(shim.waited), " in all");
  if (shim.masked_bytes != 0) {
    absl::StrAppend(&text, ", masked ", Counted(shim.masked_bytes, "byte"));
  }
  if (shim.black_level_writes != 0) text += ", turned on automatic black level";
  return text + ".\n";
}

std::string ToText(const CheckResult& result) {
  const std::int64_t errors = CountOf(sim::Severity::kError, result);
  const std::int64_t warnings = CountOf(sim::Severity::kWarning, result);
  std::string text = absl::StrCat("\n", DisplayName(result.chip), ": ");
  // So that a script which looks for either word finds only real ones.
  std::vector<std::string> counts;
  if (errors != 0) counts.push_back(Counted(errors, "error"));
  if (warnings != 0) counts.push_back(Counted(warnings, "warning"));
  absl::StrAppend(
      &text, counts.empty() ? "no rule broken" : absl::StrJoin(counts, ", "),
      "\n");
  for (const auto severity : {sim::Severity::kError, sim::Severity::kWarning}) {
    for (const sim::Finding& finding : result.findings) {
      if (finding.severity == severity) text += sim::ToString(finding) + "\n";
    }
  }
  for (const LossKind& kind : kLossKinds) {
    if (CountOf(kind, result) == 0) continue;
    absl::StrAppend(&text, "warning: ", kind.name, ", ",
                    Counted(CountOf(kind, result), "time"),
                    "\n  Why:  ", kind.reason, "\n  Cure: ", kind.cure, "\n");
  }
  return result.shim ? text + ToText(*result.shim) : text;
}

std::string ChipsWith(const CheckReport& report, bool errors) {
  std::vector<std::string> names;
  for (const CheckResult& result : report.chips) {
    if (result.has_errors == errors) names.push_back(DisplayName(result.chip));
  }
  return names.empty() ? "none" : absl::StrJoin(names, ", ");
}

Json ToJson(const sim::Finding& finding) {
  return {{"rule", Name(finding.rule)},
          {"severity", Name(finding.severity)},
          {"count", finding.count},
          {"reason", Reason(finding.rule)},
          {"cure", Cure(finding.rule)},
          {"first_time_ns", finding.first_time.count()},
          {"first_access", finding.first_access},
          {"too_early_ns", finding.too_early.count()}};
}

Json ToJson(const CheckResult& result) {
  Json findings = Json::array();
  for (const sim::Finding& finding : result.findings) {
    findings.push_back(ToJson(finding));
  }
  for (const LossKind& kind : kLossKinds) {
    if (CountOf(kind, result) == 0) continue;
    findings.push_back({{"rule", kind.name},
                        {"severity", Name(sim::Severity::kWarning)},
                        {"count", CountOf(kind, result)},
                        {"reason", kind.reason},
                        {"cure", kind.cure}});
  }
  Json chip = {{"chip", result.chip},
               {"safe", !result.has_errors},
               {"errors", CountOf(sim::Severity::kError, result)},
               {"warnings", CountOf(sim::Severity::kWarning, result)},
               {"findings", findings}};
  if (result.shim) {
    chip["shim"] = {{"waits", result.shim->waits},
                    {"waited_ns", result.shim->waited.count()},
                    {"masked_bytes", result.shim->masked_bytes},
                    {"black_level_writes", result.shim->black_level_writes}};
  }
  return chip;
}

}  // namespace

bool CheckReport::HasErrors() const {
  return std::any_of(chips.begin(), chips.end(),
                     [](const CheckResult& chip) { return chip.has_errors; });
}

std::string ToText(const CheckReport& report) {
  std::string text =
      absl::StrCat(report.file, " (", report.capture.format,
                   "): ", Counted(report.capture.selects, "select"), ", ",
                   Counted(report.capture.bytes, "byte"), "\n");
  for (const std::string& note : report.capture.notes) {
    absl::StrAppend(&text, "note: ", note, "\n");
  }
  for (const CheckResult& result : report.chips) text += ToText(result);
  if (report.chips.size() > 1) {
    absl::StrAppend(&text, "\nSafe on:     ", ChipsWith(report, false),
                    "\nNot safe on: ", ChipsWith(report, true), "\n");
  }
  return text;
}

std::string ToJson(const CheckReport& report) {
  Json chips = Json::array();
  for (const CheckResult& result : report.chips)
    chips.push_back(ToJson(result));
  const Json object = {{"version", kJsonVersion},
                       {"file", report.file},
                       {"format", report.capture.format},
                       {"selects", report.capture.selects},
                       {"bytes", report.capture.bytes},
                       {"notes", report.capture.notes},
                       {"chips", chips}};
  return object.dump(2) + "\n";
}

}  // namespace osdkit::cli
