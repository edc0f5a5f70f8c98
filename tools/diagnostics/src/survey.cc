#include "osdkit/diagnostics/survey.h"

#include "absl/strings/str_cat.h"
#include "glyph_port.h"
#include "osdkit/internal/font_judge.h"
#include "osdkit/internal/timings7456.h"
#include "register_port.h"

namespace osdkit::diagnostics {
namespace {

const char* Describe(std::optional<VideoStandard> video) {
  if (!video) return "none (no sync at VIN)";
  return *video == VideoStandard::kPal ? "PAL" : "NTSC";
}

const char* Describe(FontKind font) {
  switch (font) {
    case FontKind::kFactory:
      return "the factory font";
    case FontKind::kBuiltIn:
      return "osdkit's builtin font";
    case FontKind::kBuiltInHud:
      return "osdkit's builtin-hud font";
    case FontKind::kAscii:
      return "another font, in ASCII order";
    case FontKind::kUpperAscii:
      return "another font, in ASCII order without lower case";
    case FontKind::kUnknown:
      break;
  }
  return "unknown, so text cannot be printed; osdkit font install builtin "
         "mends that";
}

FontKind ReadFont(RegisterPort& port) {
  // Fixed waits, as the chip's flags have not been tried.
  port.StopPolling(stat::kCharacterMemoryBusy,
                   internal::wait7456::kUnpolledReset);
  const Vm0 found = port.Read<Vm0>();
  port.Run(vm0::Hidden(found));
  const FontKind font =
      internal::JudgeFont(internal::kPageGlyphs, [&](Glyph glyph) {
        return Load(port, CodeOf(glyph));
      }).kind;
  port.Run(found);
  return font;
}

}  // namespace

Survey TakeSurvey(Bus& bus, Clock& clock) {
  const ProbeResult probed = Probe(bus, clock);
  if (!probed.status.ok()) return {.status = probed.status};
  RegisterPort port(bus, clock);
  const auto state = port.Read<Stat>();
  const FontKind font = ReadFont(port);
  Survey survey = {.status = port.status(), .chip = probed.chip, .font = font};
  // Some NTSC sources set neither of the two detection bits.
  if (!state.Has(stat::kLossOfSync)) {
    survey.video = state.Has(stat::kPalDetected) ? VideoStandard::kPal
                                                 : VideoStandard::kNtsc;
  }
  return survey;
}

std::string Format(const Survey& survey) {
  return absl::StrCat(
      "chip:   ",
      survey.chip == ProbedChip::kAt7456e ? "at7456e (512 glyphs)"
                                          : "dp7456 or max7456 (256 glyphs)",
      "\nvideo:  ", Describe(survey.video), "\n", Format(survey.font));
}

std::string Format(FontKind font) {
  return absl::StrCat("font:   ", Describe(font), "\n");
}

}  // namespace osdkit::diagnostics
