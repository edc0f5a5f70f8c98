#include "osdkit/screens/screen_stream.h"

#include <algorithm>
#include <utility>

#include "osdkit/internal/utf8.h"

namespace osdkit::screens {
namespace {

// Longer than a shell takes between two commands, and too short to be felt.
constexpr std::chrono::milliseconds kPause(60);
constexpr std::chrono::milliseconds kLongestHold(200);

constexpr int kTabStop = 8;
// Keeps the cursor's numbers small, however long a line is.
constexpr int kFarOff = 10'000;

bool IsControl(char32_t character) {
  return character < U' ' || (character >= 0x7F && character < 0xA0);
}

// How many of the last bytes start a character that they do not finish.
std::size_t UnfinishedBytes(std::string_view text) {
  for (std::size_t count = 1; count <= std::min<std::size_t>(3, text.size());
       ++count) {
    const auto byte = static_cast<unsigned char>(text[text.size() - count]);
    if (byte < 0x80) break;
    if (byte < 0xC0) continue;
    const std::size_t length = byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
    return count < length ? count : 0;
  }
  return 0;
}

}  // namespace

void ScreenStream::Write(std::string_view bytes, Time now) {
  last_write_ = now;
  const std::string all = std::move(unfinished_.append(bytes));
  std::string_view text = all;
  text.remove_suffix(UnfinishedBytes(text));
  unfinished_ = all.substr(text.size());
  while (!text.empty()) Accept(internal::TakeCharacter(text));
}

void ScreenStream::End() {
  for (std::string_view text = unfinished_; !text.empty();) {
    Accept(internal::TakeCharacter(text));
  }
  unfinished_.clear();
  Publish();
}

std::optional<TextScreen> ScreenStream::Take(Time now) {
  if (changed_at_ &&
      (now - last_write_ >= kPause || now - *changed_at_ >= kLongestHold)) {
    Publish();
  }
  return std::exchange(ready_, std::nullopt);
}

void ScreenStream::Accept(char32_t character) {
  if (character == internal::kInvalidCharacter) {
    had_bad_utf8_ = true;
    character = U'?';
  }
  const EscapeParser::Result parsed = escapes_.Take(character);
  if (parsed.sequence) Obey(*parsed.sequence);
  if (parsed.is_reset) {
    StartScreen();
    MarkChanged();
  }
  if (!parsed.is_text) return;
  if (character == U'\f') {
    StartScreen();
  } else if (character == U'\n') {
    MoveTo({cursor_.row + 1, 0});
  } else if (character == U'\r') {
    cursor_.col = 0;
  } else if (character == U'\t') {
    MoveTo({cursor_.row, (cursor_.col / kTabStop + 1) * kTabStop});
  } else if (!IsControl(character) && internal::TakesCell(character)) {
    Print(character);
  }
}

// The last screen stays up until this one has something in it.
void ScreenStream::StartScreen() {
  Publish();
  screen_ = {};
  cursor_ = {};
  style_ = {};
}

void ScreenStream::Print(char32_t character) {
  if (TextScreen::kGrid.Contains(cursor_)) {
    screen_.rows[cursor_.row][cursor_.col] = {character, style_};
  } else if (character != U' ') {
    screen_.is_cut = true;
  }
  MoveTo({cursor_.row, cursor_.col + 1});
  MarkChanged();
}

void ScreenStream::Obey(const ControlSequence& sequence) {
  const std::vector<int>& numbers = sequence.numbers;
  const int count = std::max(numbers.front(), 1);
  const auto [row, col] = cursor_;
  // For erasing: 0 is from the cursor on, 1 up to the cursor, and 2 both.
  const bool before = numbers.front() == 1 || numbers.front() == 2;
  const bool after = numbers.front() == 0 || numbers.front() == 2;
  switch (sequence.letter) {
    case 'm':
      return SetStyle(numbers);
    case 'H':
    case 'f':
      return MoveTo({count - 1, numbers.size() > 1 ? numbers[1] - 1 : 0});
    case 'A':
      return MoveTo({row - count, col});
    case 'B':
      return MoveTo({row + count, col});
    case 'C':
      return MoveTo({row, col + count});
    case 'D':
      return MoveTo({row, col - count});
    case 'G':
      return MoveTo({row, count - 1});
    case 'd':
      return MoveTo({count - 1, col});
    case 'J':
      // A program that clears has finished its last screen.
      if (after && (before || cursor_ == Position())) Publish();
      if (before) Erase({}, cursor_);
      if (after) Erase(cursor_, {kFarOff, kFarOff});
      return;
    case 'K':
      if (before) Erase({row, 0}, cursor_);
      if (after) Erase(cursor_, {row, kFarOff});
      return;
    default:
      return;
  }
}

void ScreenStream::SetStyle(const std::vector<int>& numbers) {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const int code = numbers[i];
    if (code == 0) style_ = {};
    if (code == 5 || code == 6 || code == 25) style_.blink = code != 25;
    if (code == 7 || code == 27) style_.invert = code != 27;
    // A colour's own numbers follow it: 5 and an index, or 2 and three levels.
    if ((code == 38 || code == 48 || code == 58) && i + 1 < numbers.size()) {
      i += numbers[i + 1] == 5 ? 2 : 4;
    }
  }
}

void ScreenStream::MoveTo(Position position) {
  cursor_ = {std::clamp(position.row, 0, kFarOff),
             std::clamp(position.col, 0, kFarOff)};
}

// In reading order, with both ends.
void ScreenStream::Erase(Position first, Position last) {
  constexpr Grid kGrid = TextScreen::kGrid;
  for (int row = first.row; row <= std::min(last.row, kGrid.rows - 1); ++row) {
    const int end =
        row == last.row ? std::min(last.col + 1, kGrid.cols) : kGrid.cols;
    for (int col = row == first.row ? first.col : 0; col < end; ++col) {
      screen_.rows[row][col] = {};
    }
  }
  MarkChanged();
}

void ScreenStream::MarkChanged() {
  if (!changed_at_) changed_at_ = last_write_;
}

void ScreenStream::Publish() {
  if (std::exchange(changed_at_, std::nullopt)) ready_ = screen_;
}

}  // namespace osdkit::screens
