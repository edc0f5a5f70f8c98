#include "framed_screens.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/font_judge.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/icons.h"
#include "terminal.h"

namespace osdkit::cli {
namespace {

// What a terminal can show of a widget's icon, in one column.
char32_t StandIn(char32_t character) {
  namespace icon = internal::icon;
  constexpr std::pair<char32_t, std::u32string_view> kLookalikes[] = {
      {icon::kHeadings.first, U"↑↑↗↗→→↘↘↓↓↙↙←←↖↖"},
      {icon::kStrokes.first, U"‾‾‾───___"},
      {icon::kBatteryLevels.first, U"▁▂▃▄▅▆█"},
      {icon::kSignalLevels.first, U"▁▂▄▆█"},
      {icon::kCrosshair.first, U"═•═"},
      {icon::kWideSatellite.first, U" ✶"},
      {icon::kSatellite, U"✶"},
      {icon::kSignal, U"◢"},
      {icon::kThermometer, U"╿"},
      {icon::kAltitude, U"↥"},
      {icon::kSpeed, U"»"},
  };
  for (const auto& [first, shown] : kLookalikes) {
    if (character - first < shown.size()) return shown[character - first];
  }
  if (!icon::kLarge.Contains(character)) return character;
  const std::array<char32_t, icon::kQuarters> quarters = {
      icon::EnlargedIn(character), U' ', U'▀', U' '};
  return quarters[character % icon::kQuarters];
}

// `orders` may be null. The first that has the glyph counts.
char32_t TextAt(const sim::Screen& screen, Position position,
                absl::Span<const Charset* const> orders) {
  const char32_t seen = screen.CharacterAt(position);
  std::optional<char32_t> listed;
  for (const Charset* order : orders) {
    if (listed || order == nullptr) continue;
    listed = order->CharacterOf(screen.At(position).glyph);
  }
  const char32_t meant = listed.value_or(seen);
  // A quarter of a large character may well be empty.
  const bool is_unread =
      seen == sim::kUnknownCharacter || internal::icon::kLarge.Contains(meant);
  return is_unread ? StandIn(meant) : seen;
}

// Lines that are each two characters wider than the grid.
std::vector<std::string> Framed(const sim::ChipModel& chip,
                                const Charset* charset) {
  const sim::Screen screen = chip.screen();
  std::vector<const Charset*> orders;
  if (chip.name() != "ms6469") {
    orders = {internal::RecogniseOrder(chip.glyphs()), charset};
  }
  const Grid grid = screen.grid;
  std::string title = absl::StrCat("- ", DisplayName(chip.name()), " ",
                                   grid.cols, "x", grid.rows, " ");
  title.resize(grid.cols, '-');

  std::vector<std::string> lines = {absl::StrCat("+", title, "+")};
  for (int row = 0; row < grid.rows; ++row) {
    std::string& line = lines.emplace_back("|");
    const int width = grid.ColsIn(row) < grid.cols ? 2 : 1;
    for (int col = 0; col < grid.cols; ++col) {
      const bool shown = chip.display_on() && col % width == 0;
      internal::AppendUtf8(
          shown ? TextAt(screen, {row, col / width}, orders) : U' ', line);
    }
    line += '|';
  }
  lines.push_back(absl::StrCat("+", std::string(grid.cols, '-'), "+"));
  return lines;
}

}  // namespace

std::string FramedScreens(absl::Span<const sim::ChipModel* const> chips,
                          const Charset* charset) {
  constexpr std::size_t kGap = 2;
  std::vector<std::string> lines;
  std::size_t width = 0;
  for (const sim::ChipModel* chip : chips) {
    std::vector<std::string> frame = Framed(*chip, charset);
    const std::size_t frame_width = frame.front().size();
    lines.resize(std::max(lines.size(), frame.size()), std::string(width, ' '));
    frame.resize(lines.size(), std::string(frame_width, ' '));
    for (std::size_t i = 0; i < lines.size(); ++i) {
      absl::StrAppend(&lines[i], frame[i], std::string(kGap, ' '));
    }
    width += frame_width + kGap;
  }
  std::string text;
  for (const std::string& line : lines) {
    absl::StrAppend(&text, absl::StripTrailingAsciiWhitespace(line), "\n");
  }
  return text;
}

}  // namespace osdkit::cli
