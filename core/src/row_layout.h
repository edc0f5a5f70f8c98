#pragma once

#include <array>
#include <cstdint>

#include "osdkit/internal/buffered_device.h"
#include "osdkit/internal/double_rows.h"

namespace osdkit::internal {

// How a drawn screen goes onto a chip that can only enlarge whole rows. A row
// with large text is doubled if all of its text fits half the columns, and an
// empty row can make room.
class RowLayout {
 public:
  static constexpr int kMostCols = 32;
  static constexpr std::uint8_t kFiller = 0xFF;

  // The drawn row that one of the chip's shows, and the drawn column for each
  // of its own.
  struct Sources {
    int row = 0;
    std::array<std::uint8_t, kMostCols> cols;
  };

  // `chosen` are double in the device's grid.
  RowLayout(BufferedDevice& device, RowSet chosen);

  // Among the chip's rows.
  RowSet double_rows() const;
  Sources SourcesOf(int shown_row) const;

 private:
  // Cells that stay together: from `begin` up to `end`.
  struct Run {
    int begin;
    int end;
    Role role = Role::kText;

    int width() const { return end - begin; }
  };

  unsigned CellAt(int row, int col) const { return cells_[row * cols_ + col]; }
  bool IsEmpty(unsigned cell) const;
  bool IsText(unsigned cell) const;
  // It is empty where there is none from `col` on.
  Run NextRun(int row, int col) const;
  // The columns that the row's text takes, with one between two runs.
  int WidthOf(int row) const;
  int BestStart(const Run& run) const;
  void PlaceText(Sources& sources) const;
  void PlaceScenery(Sources& sources) const;

  const PackedCell* cells_;
  const Charset& charset_;
  int rows_;
  int cols_;
  unsigned blank_;
  unsigned space_;
  // Among the drawn rows.
  RowSet chosen_;
  RowSet enlarged_ = 0;
  RowSet dropped_ = 0;
};

}  // namespace osdkit::internal
