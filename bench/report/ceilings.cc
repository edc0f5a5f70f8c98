#include "ceilings.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "absl/strings/str_format.h"
#include "table.h"
#include "yardsticks.h"

namespace osdkit::bench {
namespace {

constexpr double kHeadroom = 1.01;

// Those of the host's clock and memory, rather than of a model or a count.
bool Varies(const std::string& name) {
  return absl::EndsWith(name, "_ns") || absl::StartsWith(name, "check_");
}

double CeilingFor(const std::string& name, double value) {
  double ceiling = std::max(std::floor(value * kHeadroom), std::ceil(value));
  for (const Line& line : kLines) {
    if (line.figure == name && line.at_most && value <= *line.at_most) {
      ceiling = std::min(ceiling, *line.at_most);
    }
  }
  return ceiling;
}

}  // namespace

std::vector<std::string> Breaches(const Figures& figures,
                                  const Figures& ceilings) {
  std::vector<std::string> breaches;
  for (const auto& [name, value] : figures) {
    if (Varies(name)) continue;
    const auto ceiling = ceilings.find(name);
    if (ceiling == ceilings.end()) {
      breaches.push_back(name + " has no ceiling");
    } else if (value > ceiling->second) {
      breaches.push_back(absl::StrFormat("%s is %s, over its ceiling of %s",
                                         name, FormatNumber(value, 1),
                                         FormatNumber(ceiling->second)));
    }
  }
  return breaches;
}

std::string CeilingsFor(const Figures& figures) {
  std::string lines;
  for (const auto& [name, value] : figures) {
    if (Varies(name)) continue;
    absl::StrAppendFormat(&lines, "%s %.0f\n", name, CeilingFor(name, value));
  }
  return lines;
}

}  // namespace osdkit::bench
