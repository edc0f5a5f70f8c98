// What the conformance suite's files share.

#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "gmock/gmock-matchers.h"
#include "gtest/gtest.h"
#include "osdkit/internal/conformance_checks.h"
#include "osdkit/mock/matchers.h"

// The entry for the function `name`, on a device after or before Init().
#define OSDKIT_CHECK(name) \
  ::osdkit::internal::kit::Check { #name, name, true }
#define OSDKIT_CHECK_BEFORE_INIT(name) \
  ::osdkit::internal::kit::Check { #name, name, false }

namespace osdkit::internal::kit {

using mock::Fault;
using mock::IsBlank;
using mock::Screen;
using mock::ShowsRow;
using mock::ShowsScreen;
using mock::ShowsTextAt;
using mock::TestDevice;

inline constexpr Cause kOk = Cause::kOk;
inline constexpr Micros kFrame = std::chrono::milliseconds(20);
// Enough for a whole screen on a fast bus.
inline constexpr Micros kRoomyBudget = kFrame;
// No call that meets a fault may take longer.
inline constexpr Micros kDeadline = std::chrono::seconds(1);
// Upkeep has put everything right by then.
inline constexpr Micros kRepairTime = std::chrono::seconds(5);

// Every position of `grid`, by rows.
std::vector<Position> PositionsOf(Grid grid);

// Draws a digit in every cell, each other than with the next `seed`, and
// returns the screen that should result.
Screen FillWithDigits(TestDevice& osd, int seed);

// Checks that the chip shows exactly these glyphs and attributes.
::testing::AssertionResult ShowsExactly(const TestDevice& osd,
                                        const Screen& expected);

// A style without the attributes that the chip lacks.
Style Supported(Style style, const Capabilities& chip);

// Runs Step(budget) and the waits that it asks for, until it is done or fails.
// It fails the test if a step waits or exceeds the budget, or if it never ends.
StepResult StepUntilDone(TestDevice& osd, Micros budget);

// One such step, and at least `budget` of time for it to reach the chip.
StepResult CheckedStep(TestDevice& osd, Micros budget);

// The least budget, in powers of two, with which the device sends a cell.
Micros SmallestBudget(TestDevice& osd);

}  // namespace osdkit::internal::kit
