#pragma once

#include <optional>
#include <string>

#include "osdkit/bus.h"
#include "osdkit/capabilities.h"
#include "osdkit/clock.h"
#include "osdkit/font_guess.h"
#include "osdkit/probe.h"
#include "osdkit/status.h"

namespace osdkit::diagnostics {

// What is on a bus. `status` is Probe()'s.
struct Survey {
  Status status = {};
  ProbedChip chip = ProbedChip::kNone;
  // Empty where there is no sync.
  std::optional<VideoStandard> video = {};
  FontKind font = FontKind::kUnknown;
};

// Probes for a 7456 and asks it about its video input and its font. It waits,
// and changes no glyph, cell or setting.
Survey TakeSurvey(Bus& bus, Clock& clock);

// The lines "chip: ...", "video: ..." and "font: ..." for a survey that found a
// chip, and the last of them alone.
std::string Format(const Survey& survey);
std::string Format(FontKind font);

}  // namespace osdkit::diagnostics
