// Screens and their differences as the text of a test failure.

#pragma once

#include <ostream>

#include "osdkit/internal/screen_expectation.h"
#include "osdkit/mock/screen.h"

namespace osdkit::internal::kit {

// The screen in a frame, with a '^' under each of `marked`.
void PrintScreen(const mock::Screen& screen, const CellSet& marked,
                 std::ostream& out);

// A summary, both screens side by side, and a line for each difference.
void PrintDifferences(const Expectation& expected, const mock::Screen& screen,
                      const Differences& differences, std::ostream& out);

}  // namespace osdkit::internal::kit
