#include "osdkit/internal/changed_cells.h"

#include <array>
#include <vector>

#include "gtest/gtest.h"
#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {
namespace {

// Two whole words of the bitmap, and part of a third.
constexpr int kCells = 2 * kWordBits + 7;

struct Storage {
  std::array<PackedCell, kCells> cells = {};
  std::array<FlagWord, FlagWordsFor(kCells)> changed = {};
};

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
  Storage storage;
  ScreenBuffer screen(absl::MakeSpan(storage.cells), storage.changed.data(),
                      {});
  screen.MarkChanged(3, 5);
  EXPECT_EQ(Unsent(screen), (std::vector{3, 4}));
}

TEST(ChangedCellsTest, FinishingAnyRangeLeavesJustTheOtherCellsToSend) {
  for (int begin = 0; begin < kCells; ++begin) {
    for (int end = begin; end <= kCells; ++end) {
      Storage storage;
      ScreenBuffer screen(absl::MakeSpan(storage.cells), storage.changed.data(),
                          {});
      screen.MarkChanged(0, kCells);

      ChangedCells walk(screen, begin);
      if (end > begin) walk.PassUpTo(end - 1);
      ASSERT_EQ(walk.FindNext(), end < kCells);
      walk.Finish(screen, begin != 0);

      const std::vector<int> left = CellsOutside(begin, end);
      ASSERT_EQ(Unsent(screen), left) << begin << " up to " << end;
      ASSERT_EQ(screen.changed(), !left.empty()) << begin << " up to " << end;
    }
  }
}

}  // namespace
}  // namespace osdkit::internal
