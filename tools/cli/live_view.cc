#include "live_view.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <string_view>
#include <thread>

#include "osdkit/internal/utf8.h"

namespace osdkit::cli {
namespace {

constexpr const char* kEraseToEndOfLine = "\033[K";
constexpr const char* kEraseToEndOfScreen = "\033[J";

winsize TerminalSize() {
  winsize size = {};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) {
    size.ws_row = size.ws_col = USHRT_MAX;
  }
  return size;
}

std::string_view FirstColumns(std::string_view line, int columns) {
  std::string_view rest = line;
  for (; columns > 0 && !rest.empty(); --columns) internal::TakeCharacter(rest);
  return line.substr(0, line.size() - rest.size());
}

}  // namespace

bool LiveView::IsPossible() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

void LiveView::Show(const std::string& lines, std::chrono::milliseconds time) {
  if (rows_shown_ == 0) start_ = std::chrono::steady_clock::now() - time;
  std::this_thread::sleep_until(start_ + time);
  Rewind();
  const winsize size = TerminalSize();
  std::istringstream in(lines);
  for (std::string line;
       rows_shown_ + 1 < size.ws_row && std::getline(in, line); ++rows_shown_) {
    std::cout << FirstColumns(line, size.ws_col - 1) << kEraseToEndOfLine
              << '\n';
  }
  std::cout << kEraseToEndOfScreen << std::flush;
}

void LiveView::Erase() {
  Rewind();
  std::cout << kEraseToEndOfScreen;
}

void LiveView::Rewind() {
  if (rows_shown_ != 0) std::cout << "\033[" << rows_shown_ << 'A';
  rows_shown_ = 0;
}

}  // namespace osdkit::cli
