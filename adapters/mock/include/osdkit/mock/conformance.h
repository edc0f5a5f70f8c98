// The tests that every OsdDevice must pass.

#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "osdkit/mock/rig.h"

namespace osdkit::mock {

// Makes a new rig each time it is called.
using RigFactory = std::function<std::unique_ptr<Rig>()>;

// Adds the suite to this program's tests, as "NAME.ClipsAtEveryEdge/pal" and so
// on, and returns true. Call it before RUN_ALL_TESTS(), say to initialise a
// constant. The chip needs at least 4 rows of 12 cells, and a charset with
// digits and capitals. Later releases may add tests of the same contract.
bool RegisterConformanceSuite(std::string_view name,
                              const RigFactory& make_rig);

// The same for what holds in any control loop, from a step a millisecond to one
// a second: changes come before upkeep, a busy screen heals, and video is
// followed by the clock. A Backend passes it without further work.
bool RegisterSchedulingSuite(std::string_view name, const RigFactory& make_rig);

}  // namespace osdkit::mock
