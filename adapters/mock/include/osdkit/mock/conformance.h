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

// Another name for it. A program needs only one of the two.
inline constexpr auto& RegisterSchedulingSuite = RegisterConformanceSuite;

}  // namespace osdkit::mock
