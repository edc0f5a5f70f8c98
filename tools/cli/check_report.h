#pragma once

#include <string>
#include <vector>

#include "osdkit/captures/capture.h"
#include "osdkit/captures/chip_check.h"

namespace osdkit::cli {

struct CheckReport {
  std::string file = {};
  captures::CaptureSummary capture = {};
  std::vector<captures::CheckResult> chips = {};

  bool HasErrors() const;
};

std::string ToText(const CheckReport& report);
// docs/captures.md describes the object.
std::string ToJson(const CheckReport& report);

}  // namespace osdkit::cli
