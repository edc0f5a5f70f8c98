#include "osdkit/screens/screen_stream.h"

#include <gtest/gtest.h>

#include <chrono>
#include <string>
#include <utility>

#include "osdkit/internal/host_text.h"

namespace osdkit::screens {
namespace {

using std::chrono::milliseconds;

// Rows end with "/". "*" follows a blinking cell, and "!" a reversed one.
std::string ToText(const std::optional<TextScreen>& screen) {
  if (!screen) return "nothing";
  std::string text;
  for (const auto& row : screen->rows) {
    for (const TextCell& cell : row) {
      internal::AppendUtf8(cell.character, text);
      if (cell.style.blink) text += '*';
      if (cell.style.invert) text += '!';
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '/';
  }
  text.erase(text.find_last_not_of('/') + 1);
  return screen->is_cut ? text + " (cut)" : text;
}

void ExpectScreens(
    std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [input, screen] : cases) {
    for (const std::size_t piece : {1, 2, 1'000}) {
      ScreenStream stream;
      for (std::size_t at = 0; at < input.size(); at += piece) {
        stream.Write(input.substr(at, piece), {});
      }
      stream.End();
      EXPECT_EQ(ToText(stream.Take({})), screen)
          << testing::PrintToString(input);
    }
  }
}

TEST(ScreenStream, KeepsTheLastScreenThatHasSomethingInIt) {
  ExpectScreens({{"A\n\n B\n", "A// B"},
                 {"\uFEFFA\r\nB\r\n", "A/B"},
                 {"OLD\nOLD\fA", "A"},
                 {"OLD\fA\f", "A"},
                 {"A\f\n\f\n", "A"},
                 {"A\f ", ""},
                 {"\x1B[5mOLD\f\nA", "/A"},
                 {"\n\f", "nothing"}});
}

TEST(ScreenStream, ObeysATerminalsCodes) {
  ExpectScreens({
      {"A\x1B[5mB\x1B[7mC\x1B[25mD\x1B[27mE", "AB*C*!D!E"},
      {"\x1B[1;5;7mA\x1B(B\x1B[mB", "A*!B"},
      {"\x1B[2;3HA\x1B[HB\x1B[3fC\x1B[;2HD", "BD/  A/C"},
      {"\x1B[2BA\x1B[AB\x1B[2CC\x1B[9DD\x1B[3GE\x1B[dF", "   F/DBE C/A"},
      {"ABC\rD\tE", "DBC     E"},
      {"ABC\nDEF\nGHI\x1B[2;2H\x1B[J", "ABC/D"},
      {"ABC\nDEF\nGHI\x1B[2;2H\x1B[1J", "/  F/GHI"},
      {"ABC\nDEF\nGHI\x1B[2;2H\x1B[K", "ABC/D/GHI"},
      {"ABC\nDEF\nGHI\x1B[2;2H\x1B[2K", "ABC//GHI"},
      {"ABC\nD\x1B[2J", ""},
      {"\x1B[5mOLD\033cA", "A"},
      {"OLD\033c", ""},
      {"OLD\x1B[H\x1B[2JA\x1B[3J", "A"},
  });
}

TEST(ScreenStream, DropsEveryOtherCode) {
  ExpectScreens({
      {std::string("A\0\a\b\x7F\u0085B", 8), "AB"},
      {"\x1B[31mA\x1B[38;5;7mB\x1B[48;2;5;7;5mC\x1B[38:5:7mD", "ABCD"},
      {"\x1B[?25lA\x1B[?5mB\x1B[2 JC\x1B=D", "ABCD"},
      {"\x1B]0;títle\aA\x1BPdata\x1B\\B", "AB"},
      {"\x1B]never ends\fA\x1B[5\nB", "A/B"},
  });
}

TEST(ScreenStream, LosesOnlyWhatIsBadOrOffTheGrid) {
  const std::string row(30, 'x');
  ExpectScreens({{"é€\U0001F50Be\u0301", "é€\U0001F50Be"},
                 {"A\xFF"
                  "B\xE2\x82\nC\xC3",
                  "A?B?/C?"},
                 {row + "    \nB", row + "/B"},
                 {row + std::string(20'000, 'y') + "\nB", row + "/B (cut)"},
                 {"A\x1B[99999999999;99999999999HB", "A (cut)"}});
}

TEST(ScreenStream, ShowsAScreenWhenItsWriterPausesAndNeverTheBlankBeforeIt) {
  ScreenStream stream;
  stream.Write("A\f", milliseconds(0));
  EXPECT_EQ(ToText(stream.Take(milliseconds(0))), "A");
  EXPECT_EQ(ToText(stream.Take(milliseconds(900))), "nothing");
  stream.Write("B\n", milliseconds(1'000));
  stream.Write("C", milliseconds(1'050));
  EXPECT_EQ(ToText(stream.Take(milliseconds(1'100))), "nothing");
  EXPECT_EQ(ToText(stream.Take(milliseconds(1'110))), "B/C");
}

TEST(ScreenStream, KeepsUpWithAWriterThatNeverPauses) {
  ScreenStream moving;
  ScreenStream clearing;
  int shown = 0;
  for (int tick = 0; tick <= 100; ++tick) {
    const milliseconds now(10 * tick);
    moving.Write("\rA", now);
    shown += moving.Take(now) ? 1 : 0;
    clearing.Write(tick % 2 == 0 ? "\x1B[H\x1B[2J" : "A", now);
    EXPECT_EQ(ToText(clearing.Take(now)),
              tick % 2 == 0 && tick > 0 ? "A" : "nothing");
  }
  EXPECT_EQ(shown, 4);
}

}  // namespace
}  // namespace osdkit::screens
