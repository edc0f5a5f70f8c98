#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace osdkit::diagnostics {

enum class Verdict : std::uint8_t { kHolds, kBroken, kUndecided };

// What a self-test learnt about one thing that osdkit relies on.
struct Finding {
  Verdict verdict = Verdict::kUndecided;
  std::string claim = {};
  // What was measured, or why nothing could be.
  std::string detail = {};
};

using Findings = std::vector<Finding>;

struct Section {
  std::string title = {};
  Findings findings = {};
};

using Report = std::vector<Section>;

int Count(const Report& report, Verdict verdict);

// Plain text for a bug report, ending with the counts.
std::string Format(const Report& report);

}  // namespace osdkit::diagnostics
