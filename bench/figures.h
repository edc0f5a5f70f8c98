// Each part of the benchmark prints its figures as lines of `NAME NUMBER`, and
// osdkit_bench_report turns all of them into tables or JSON.

#pragma once

#include <chrono>

#include "absl/strings/str_format.h"
#include "absl/strings/string_view.h"

namespace osdkit::bench {

inline void PrintFigure(absl::string_view name, double value) {
  absl::PrintF("%s %.3f\n", name, value);
}

inline double InMicros(std::chrono::nanoseconds time) {
  return std::chrono::duration<double, std::micro>(time).count();
}

inline double InMillis(std::chrono::nanoseconds time) {
  return std::chrono::duration<double, std::milli>(time).count();
}

}  // namespace osdkit::bench
