#pragma once

#include <functional>
#include <ostream>
#include <string>

#include "osdkit/mock/matchers.h"

namespace osdkit::internal::kit {

// Decides a match, and explains it to `out` unless that is null.
using Judge =
    std::function<bool(const mock::TestDevice& osd, std::ostream* out)>;

// A matcher that adds to each explanation why the screen may be out of date.
mock::ScreenMatcher MakeMatcher(std::string description, std::string negation,
                                Judge judge);

}  // namespace osdkit::internal::kit
