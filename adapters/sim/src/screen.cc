#include "osdkit/sim/screen.h"

#include <algorithm>
#include <cstddef>

#include "cell_index.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::sim {

Cell Screen::At(Position position) const {
  return cells.at(CellIndex(grid, position));
}

char32_t Screen::CharacterAt(Position position) const {
  return characters.at(CellIndex(grid, position));
}

std::string Screen::RowText(int row) const {
  std::string text;
  for (int col = 0; col < grid.ColsIn(row); ++col) {
    osdkit::internal::AppendUtf8(CharacterAt({row, col}), text);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text;
}

std::string Screen::Text() const {
  std::string text;
  for (int row = 0; row < grid.rows; ++row) text += RowText(row) + '\n';
  return text;
}

Overlay::Overlay(int height, std::optional<Percent> level)
    : height_(std::max(height, 0)),
      pixels_(static_cast<std::size_t>(height_) * kWidth, level) {}

std::optional<Percent> Overlay::At(int x, int y) const {
  return Contains(x, y) ? pixels_[y * kWidth + x] : std::nullopt;
}

void Overlay::Set(int x, int y, Percent level) {
  if (Contains(x, y)) pixels_[y * kWidth + x] = level;
}

void Overlay::SetEdges(Nanos pixel_edge_time, Nanos insertion_time) {
  pixel_edge_time_ = pixel_edge_time;
  insertion_time_ = insertion_time;
}

bool Overlay::Contains(int x, int y) const {
  return x >= 0 && x < kWidth && y >= 0 && y < height_;
}

}  // namespace osdkit::sim
