// Screens from a stream of text, as docs/show.md describes it.

#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "osdkit/cell.h"
#include "osdkit/layout.h"
#include "osdkit/screens/escape_parser.h"

namespace osdkit::screens {

struct TextCell {
  char32_t character = U' ';
  Style style = {};

  friend bool operator==(const TextCell&, const TextCell&) = default;
};

struct TextScreen {
  // The largest of any chip.
  static constexpr Grid kGrid = {.rows = 16, .cols = 30};

  std::array<std::array<TextCell, kGrid.cols>, kGrid.rows> rows = {};
  // Something that can be seen was written beyond them.
  bool is_cut = false;
};

// Keeps only the newest screen, so its memory is flat. Times count from any
// start, and never decrease.
class ScreenStream {
 public:
  using Time = std::chrono::nanoseconds;

  // The pieces may be cut anywhere.
  void Write(std::string_view bytes, Time now);
  void End();

  // The newest screen that is ready, unless it was taken already. One that has
  // not been ended is ready when its writer pauses, or has gone on for a while.
  std::optional<TextScreen> Take(Time now);

  bool had_bad_utf8() const { return had_bad_utf8_; }

 private:
  void Accept(char32_t character);
  void StartScreen();
  void Print(char32_t character);
  void Obey(const ControlSequence& sequence);
  void SetStyle(const std::vector<int>& numbers);
  void MoveTo(Position position);
  void Erase(Position first, Position last);
  void MarkChanged();
  void Publish();

  EscapeParser escapes_;
  // The start of a character whose other bytes are still to come.
  std::string unfinished_;
  TextScreen screen_;
  Position cursor_;
  Style style_;
  std::optional<TextScreen> ready_;
  Time last_write_ = {};
  // When `screen_` first differed from what was published.
  std::optional<Time> changed_at_;
  bool had_bad_utf8_ = false;
};

}  // namespace osdkit::screens
