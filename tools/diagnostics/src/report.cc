#include "osdkit/diagnostics/report.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace osdkit::diagnostics {
namespace {

const char* Label(Verdict verdict) {
  if (verdict == Verdict::kUndecided) return "open";
  return verdict == Verdict::kHolds ? "ok" : "BROKEN";
}

}  // namespace

int Count(const Report& report, Verdict verdict) {
  int count = 0;
  for (const Section& section : report) {
    for (const Finding& finding : section.findings) {
      if (finding.verdict == verdict) ++count;
    }
  }
  return count;
}

std::string Format(const Report& report) {
  std::string text;
  for (const Section& section : report) {
    absl::StrAppend(&text, section.title, "\n");
    for (const Finding& finding : section.findings) {
      absl::StrAppendFormat(&text, "  %-7s%s%s%s\n", Label(finding.verdict),
                            finding.claim, finding.detail.empty() ? "" : ": ",
                            finding.detail);
    }
    text += "\n";
  }
  absl::StrAppendFormat(
      &text, "%d ok, %d broken, %d open\n", Count(report, Verdict::kHolds),
      Count(report, Verdict::kBroken), Count(report, Verdict::kUndecided));
  return text;
}

}  // namespace osdkit::diagnostics
