// The optional parts of an OsdDevice. A device owns its facets. A value out of
// range is an error that changes nothing, and a setting reaches the chip with
// the next flush and survives every reset. A call that waits fails with
// Cause::kBusy while a font job runs; Flush() ends that.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "osdkit/capabilities.h"
#include "osdkit/cell.h"
#include "osdkit/glyph_memory.h"
#include "osdkit/layout.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {
namespace internal {
class DoubleRows;
class WidgetAccess;
class WidgetObserver;
}  // namespace internal

// The video signal, as last seen by Init() or upkeep.
struct VideoStatus {
  // The standard at the input; empty while there is no sync.
  std::optional<VideoStandard> input = {};
  // The standard that the chip generates, which decides the grid.
  VideoStandard output = VideoStandard::kPal;

  friend constexpr bool operator==(VideoStatus, VideoStatus) = default;
};

// The chip's view of its video input.
class VideoInput {
 public:
  // Never waits.
  virtual VideoStatus status() const = 0;

 protected:
  ~VideoInput() = default;
};

// The brightness of a row's black and white pixels.
struct RowLevels {
  Percent black = {0};
  Percent white = {100};

  friend constexpr bool operator==(RowLevels, RowLevels) = default;
};

// Brightness row by row. No call waits.
class RowBrightness {
 public:
  // Takes the nearest levels that the chip has. `row` may be any row of the
  // chip's largest grid; another is Cause::kOffGrid.
  virtual Status Set(int row, RowLevels levels) = 0;

  // The levels really taken; empty where there is no such row.
  virtual std::optional<RowLevels> Get(int row) const = 0;

 protected:
  ~RowBrightness() = default;
};

// The size of a row's characters.
enum class RowSize : std::uint8_t { kNormal, kDouble };

// Character size row by row. A double row holds half the columns and pushes the
// last row off the screen, which OsdDevice::grid() reflects. The rows that
// DrawLarge() doubles by itself show in neither. No call waits.
class RowSizes {
 public:
  // Cause::kOffGrid where the chip has no such row.
  virtual Status Set(int row, RowSize size) = 0;

  // Empty where there is no such row.
  virtual std::optional<RowSize> Get(int row) const = 0;

 protected:
  ~RowSizes() = default;

 private:
  friend class internal::WidgetAccess;

  virtual internal::DoubleRows* internal_rows() { return nullptr; }
};

// When the chip erases its screen.
enum class EraseTime : std::uint8_t { kNow, kAtVsync };

// The chip's own copy of the screen. Both calls wait, and need a running chip.
class DisplayMemory {
 public:
  // Reads what the chip holds from `first` on, row after row, without flushing.
  // Cause::kCannotRead without MISO; Cause::kOffGrid past the last cell.
  virtual Status Read(Position first, absl::Span<Cell> cells) = 0;

  // Empties the screen, drawn and shown, with the chip's clear command. That
  // fills it with glyph 00, so where 00 has ink, blanks are written at once
  // instead. Any other blank of the charset's is written straight afterwards.
  virtual Status Erase(EraseTime time) = 0;

 protected:
  ~DisplayMemory() = default;
};

// The way out: a 7456's registers or an MS6469's commands, with the waits that
// the datasheet asks for. Both calls wait, and need a running chip. The driver
// adopts what is written to a setting, and rewrites cells that were changed
// behind its back.
class RawAccess {
 public:
  // One access: a 7456's write address and value, or an MS6469 command of one
  // or two bytes. What would leave the chip in the middle of a run, or what the
  // datasheet forbids at this time, is Cause::kInvalidArgument.
  virtual Status Write(absl::Span<const std::uint8_t> bytes) = 0;

  // Reads the register whose read address is `address` (80 to FF).
  // Cause::kCannotRead where the chip or the bus cannot.
  virtual Status Read(std::uint8_t address, std::uint8_t& value) = 0;

 protected:
  ~RawAccess() = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
