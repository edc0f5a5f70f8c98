#pragma once

#include <chrono>
#include <string>

namespace osdkit::cli {

// Lines on standard output that replace those before them, in real time.
class LiveView {
 public:
  // Whether standard output is a terminal whose cursor can be moved.
  static bool IsPossible();

  // Waits until `time` after the first call. What the terminal has no room for
  // is left out, as lines that wrap or scroll away could not be replaced.
  void Show(const std::string& lines, std::chrono::milliseconds time);
  void Erase();

 private:
  void Rewind();

  std::chrono::steady_clock::time_point start_;
  int rows_shown_ = 0;
};

}  // namespace osdkit::cli
