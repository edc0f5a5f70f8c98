#pragma once

#include "absl/algorithm/container.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::sim {

inline bool HasFinding(const ChipModel& chip, Rule rule) {
  return absl::c_any_of(chip.findings(), [rule](const Finding& finding) {
    return finding.rule == rule;
  });
}

}  // namespace osdkit::sim
