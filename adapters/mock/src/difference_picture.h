#pragma once

#include "osdkit/internal/screen_expectation.h"
#include "osdkit/mock/test_device.h"
#include "osdkit/sim/image.h"

namespace osdkit::internal::kit {

// The expected screen, which has a grid, the actual one, and the actual one
// again with `differing` in red. Blinking cells are underlined.
sim::Image DrawDifference(const Expectation& expected,
                          const mock::TestDevice& osd,
                          const CellSet& differing);

}  // namespace osdkit::internal::kit
