#include "osdkit/diagnostics/survey.h"

#include "absl/strings/str_cat.h"
#include "register_port.h"

namespace osdkit::diagnostics {
namespace {

const char* Describe(std::optional<VideoStandard> video) {
  if (!video) return "none (no sync at VIN)";
  return *video == VideoStandard::kPal ? "PAL" : "NTSC";
}

}  // namespace

Survey TakeSurvey(Bus& bus, Clock& clock) {
  const ProbeResult probed = Probe(bus, clock);
  if (!probed.status.ok()) return {.status = probed.status};
  RegisterPort port(bus, clock);
  const auto state = port.Read<Stat>();
  Survey survey = {.status = port.status(), .chip = probed.chip};
  // Some NTSC sources set neither of the two detection bits.
  if (!state.Has(stat::kLossOfSync)) {
    survey.video = state.Has(stat::kPalDetected) ? VideoStandard::kPal
                                                 : VideoStandard::kNtsc;
  }
  return survey;
}

std::string Format(const Survey& survey) {
  return absl::StrCat("chip:   ",
                      survey.chip == ProbedChip::kAt7456e
                          ? "at7456e (512 glyphs)"
                          : "dp7456 or max7456 (256 glyphs)",
                      "\nvideo:  ", Describe(survey.video), "\n");
}

}  // namespace osdkit::diagnostics
