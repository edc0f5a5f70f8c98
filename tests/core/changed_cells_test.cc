#include "osdkit/internal/changed_cells.h"

#include <vector>

#include "gtest/gtest.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {
namespace {

// Two whole words of the bitmap, and part of a third.
constexpr int kCells = 2 * kWordBits + 7;

std::vector<int> Unsent(const ScreenBuffer& screen) {
  std::vector<int> cells;
  for (int index = screen.NextChanged(0); index < screen.size();
       index = screen.NextChanged(index + 1)) {
    cells.push_back(index);
  }
  return cells;
}

std::vector<int> CellsOutside(int begin, int end) {
  std::vector<int> cells;
  for (int index = 0; index < kCells; ++index) {
    if (index < begin || index >= end) cells.push_back(index);
  }
  return cells;
}

TEST(ChangedCellsTest, MarkingARangeLeavesOutItsEnd) {
  ScreenStorage<kCells> storage;
  ScreenBuffer screen(storage);
  screen.MarkChanged(3, 5);
  EXPECT_EQ(Unsent(screen), (std::vector{3, 4}));
}

TEST(ChangedCellsTest, FinishingAnyRangeLeavesJustTheOtherCellsToSend) {
  for (int begin = 0; begin < kCells; ++begin) {
    for (int end = begin; end <= kCells; ++end) {
      ScreenStorage<kCells> storage;
      ScreenBuffer screen(storage);
      screen.MarkChanged(0, kCells);

      ChangedCells(screen, begin).Finish(screen, begin, end, begin != 0);

      const std::vector<int> left = CellsOutside(begin, end);
      ASSERT_EQ(Unsent(screen), left) << begin << " up to " << end;
      ASSERT_EQ(screen.changed(), !left.empty()) << begin << " up to " << end;
    }
  }
}

}  // namespace
}  // namespace osdkit::internal
