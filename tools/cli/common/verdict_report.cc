#include "verdict_report.h"

#include <cstdint>
#include <functional>
#include <utility>

#include "absl/algorithm/container.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "nlohmann/json.hpp"
#include "osdkit/internal/host_text.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

using Json = nlohmann::ordered_json;
using sim::Severity;

constexpr int kJsonVersion = 1;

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

std::string ToText(const captures::PollLoops& polls) {
  return absl::StrCat(
      Counted(polls.reads, "read"), " of STAT or DMM that found the chip busy ",
      polls.reads == 1 ? "was taken as a polling loop, which adds "
                       : "were taken as polling loops, which add ",
      sim::ToString(polls.waited), ".\n");
}

std::string ToText(const Remark& remark) {
  return absl::StrCat(
      internal::ToAbsl(Name(remark.severity)), ": ", remark.rule, ", ",
      Counted(remark.count, "time"),
      remark.first_time ? ", first at " + sim::ToString(*remark.first_time)
                        : "",
      "\n  Why:  ", remark.reason, "\n  Cure: ", remark.cure, "\n");
}

// A script that looks for "error" or "warning" finds only real ones.
std::string Headline(const Verdict& verdict) {
  if (verdict.is_left_out) return "left out, as it speaks another protocol";
  const std::int64_t errors = verdict.Count(Severity::kError);
  const std::int64_t warnings = verdict.Count(Severity::kWarning);
  std::vector<std::string> counts;
  if (errors != 0) counts.push_back(Counted(errors, "error"));
  if (warnings != 0) counts.push_back(Counted(warnings, "warning"));
  return counts.empty() ? "no rule broken" : absl::StrJoin(counts, ", ");
}

std::string ToText(const Verdict& verdict) {
  const captures::CheckResult& result = verdict.result;
  std::string text = absl::StrCat("\n", DisplayName(result.chip), ": ",
                                  Headline(verdict), "\n");
  if (verdict.is_left_out) return text;
  for (const Severity severity : {Severity::kError, Severity::kWarning}) {
    for (const sim::Finding& finding : result.findings) {
      if (finding.severity == severity) text += sim::ToString(finding) + "\n";
    }
    for (const Remark& remark : verdict.remarks) {
      if (remark.severity == severity) text += ToText(remark);
    }
  }
  if (result.polls.reads != 0) text += ToText(result.polls);
  return result.shim ? text + ToText(*result.shim) : text;
}

std::string ChipsThatAre(const Report& report, bool safe) {
  std::vector<std::string> names;
  for (const Verdict& verdict : report.chips) {
    if (verdict.is_left_out || verdict.IsSafe() != safe) continue;
    names.push_back(DisplayName(verdict.result.chip));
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

Json ToJson(const Remark& remark) {
  Json finding = {{"rule", remark.rule},
                  {"severity", Name(remark.severity)},
                  {"count", remark.count},
                  {"reason", remark.reason},
                  {"cure", remark.cure}};
  if (remark.first_time) finding["first_time_ns"] = remark.first_time->count();
  return finding;
}

Json ToJson(const Verdict& verdict) {
  const captures::CheckResult& result = verdict.result;
  Json findings = Json::array();
  for (const sim::Finding& finding : result.findings) {
    findings.push_back(ToJson(finding));
  }
  for (const Remark& remark : verdict.remarks) {
    findings.push_back(ToJson(remark));
  }
  Json chip = {{"chip", result.chip},
               {"safe", verdict.IsSafe()},
               {"left_out", verdict.is_left_out},
               {"errors", verdict.Count(Severity::kError)},
               {"warnings", verdict.Count(Severity::kWarning)},
               {"findings", findings},
               {"polls",
                {{"reads", result.polls.reads},
                 {"waited_ns", result.polls.waited.count()}}}};
  if (result.shim) {
    chip["shim"] = {{"waits", result.shim->waits},
                    {"waited_ns", result.shim->waited.count()},
                    {"masked_bytes", result.shim->masked_bytes},
                    {"black_level_writes", result.shim->black_level_writes}};
  }
  return chip;
}

}  // namespace

void Report::AddNote(std::string note) {
  if (!absl::c_linear_search(notes, note)) notes.push_back(std::move(note));
}

bool Report::IsSafe() const {
  return absl::c_any_of(chips, std::mem_fn(&Verdict::IsSafe)) &&
         absl::c_all_of(chips, [](const Verdict& verdict) {
           return verdict.is_left_out || verdict.IsSafe();
         });
}

std::string ToText(const Report& report) {
  const captures::CheckResult& first = report.chips.front().result;
  std::string text = absl::StrCat(report.file, " (", report.format,
                                  "): ", Counted(first.selects, "select"), ", ",
                                  Counted(first.bytes, "byte"), "\n");
  for (const std::string& note : report.notes) {
    absl::StrAppend(&text, "note: ", note, "\n");
  }
  for (const Verdict& verdict : report.chips) text += ToText(verdict);
  if (report.chips.size() > 1) {
    absl::StrAppend(&text, "\nSafe on:     ", ChipsThatAre(report, true),
                    "\nNot safe on: ", ChipsThatAre(report, false), "\n");
  }
  return text;
}

std::string ToJson(const Report& report) {
  const captures::CheckResult& first = report.chips.front().result;
  Json chips = Json::array();
  for (const Verdict& verdict : report.chips) chips.push_back(ToJson(verdict));
  const Json object = {{"version", kJsonVersion}, {"file", report.file},
                       {"format", report.format}, {"selects", first.selects},
                       {"bytes", first.bytes},    {"notes", report.notes},
                       {"chips", chips}};
  return object.dump(2) + "\n";
}

}  // namespace osdkit::cli
