#include "osdkit/mock/screen.h"

#include <algorithm>
#include <ostream>
#include <stdexcept>

#include "characters.h"
#include "osdkit/internal/golden_file.h"

namespace osdkit::mock {

namespace kit = internal::kit;

Screen::Screen(Grid grid, const Charset& charset)
    : grid_(grid),
      charset_(charset),
      cells_(std::max(grid.rows, 0) * std::max(grid.cols, 0),
             Cell{charset.blank()}),
      characters_(cells_.size(), U' '),
      follows_charset_(cells_.size(), true) {}

Cell Screen::At(Position position) const { return cells_[IndexOf(position)]; }

char32_t Screen::CharacterAt(Position position) const {
  return characters_[IndexOf(position)];
}

void Screen::Set(Position position, Cell cell, char32_t drawn_as) {
  const std::size_t index = IndexOf(position);
  char32_t character = charset_.CharacterOf(cell.glyph).value_or(kIcon);
  if (charset_.Find(U' ') == cell.glyph) {
    character = U' ';
  } else if (character != U' ') {
    const bool is_lower_case = drawn_as >= 'a' && drawn_as <= 'z';
    const char32_t capital = is_lower_case ? drawn_as - 'a' + 'A' : drawn_as;
    for (const char32_t reading : {capital, drawn_as}) {
      if (charset_.Find(reading) == cell.glyph) character = reading;
    }
  }
  cells_[index] = cell;
  characters_[index] = kit::Printable(character);
  follows_charset_[index] = true;
}

void Screen::SetSeen(Position position, char32_t character) {
  const std::size_t index = IndexOf(position);
  characters_[index] = character;
  follows_charset_[index] = false;
}

bool Screen::FollowsCharsetAt(Position position) const {
  return follows_charset_[IndexOf(position)];
}

std::string Screen::RowText(int row) const {
  std::u32string text;
  for (int col = 0; col < grid_.ColsIn(row); ++col) {
    text += CharacterAt({row, col});
  }
  text.erase(text.find_last_not_of(U' ') + 1);
  return kit::ToText(text);
}

std::size_t Screen::IndexOf(Position position) const {
  if (!grid_.Contains(position)) {
    throw std::out_of_range(
        kit::Describe(position, " is off the grid of ", grid_));
  }
  return position.row * grid_.cols + position.col;
}

std::ostream& operator<<(std::ostream& out, const Screen& screen) {
  // A golden file, without the line that names its format.
  const std::string golden = kit::FormatGolden(kit::CopyOf(screen));
  return out << golden.substr(golden.find('\n'));
}

}  // namespace osdkit::mock
