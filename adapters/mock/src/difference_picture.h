#pragma once

#include "osdkit/internal/screen_expectation.h"
#include "osdkit/mock/test_device.h"
#include "osdkit/sim/picture.h"

namespace osdkit::internal::kit {

// The expected screen, which has a grid, the actual one, and the actual one
// again with `differing` in red. Blinking cells are underlined.
sim::Picture DrawDifference(const Expectation& expected,
                            const mock::TestDevice& osd,
                            const CellSet& differing);

}  // namespace osdkit::internal::kit
