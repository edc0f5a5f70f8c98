// The most that each figure may be, so that CI fails when one grows.

#pragma once

#include <string>
#include <vector>

#include "report.h"

namespace osdkit::bench {

// A sentence for each figure that is over its ceiling, or is the same from run
// to run and has none.
std::vector<std::string> Breaches(const Figures& figures,
                                  const Figures& ceilings);

// Lines that ReadFigures() takes: 1% over each such figure, but never over a
// target that it meets.
std::string CeilingsFor(const Figures& figures);

}  // namespace osdkit::bench
