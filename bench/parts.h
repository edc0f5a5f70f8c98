// The parts of osdkit_bench. Each throws std::runtime_error if a call fails, a
// rule is broken or a picture is wrong: a figure is then worth nothing.

#pragma once

#include <string_view>

namespace osdkit::bench {

void MeasureBusTime();
void MeasureSmallBusTime();
void MeasureFontInstalls();
void MeasureUpkeep();
void MeasureChangeDelay();
void MeasureWallTime();
// Needs the images of `./dev firmware`.
void MeasureCortexM();

// Prints the names that RunCountedFrames() takes.
void ListCountedCases();

// For callgrind: runs the case called `name` with the measured work inside a
// function called CountedFrame, and prints how often it called that.
void RunCountedFrames(std::string_view name);

}  // namespace osdkit::bench
