#pragma once

#include <chrono>
#include <string>

namespace osdkit::sim {

// Simulated time since the start, or a length of it. It does not wrap.
using Time = std::chrono::nanoseconds;

// `time` in the unit that suits it, with no digit lost: "17.2 us", "4.2 ms".
std::string ToString(Time time);

}  // namespace osdkit::sim
