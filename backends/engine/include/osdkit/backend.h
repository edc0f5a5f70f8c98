// The base of a new chip's backend. docs/adding-a-chip.md is the guide.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <algorithm>
#include <cstddef>
#include <type_traits>

#include "osdkit/commands.h"
#include "osdkit/footprint.h"
#include "osdkit/internal/checked_driver.h"
#include "osdkit/internal/command_driver.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/traits.h"

namespace osdkit {
namespace internal {

// At least one, so that an empty grid gives only Backend's own error.
constexpr int CellsOf(Grid grid) { return std::max(grid.rows * grid.cols, 1); }

template <typename Traits>
using StorageFor =
    DeviceStorage<CellsOf(kDescribed<Traits>.pal_grid), kDefaultTransmitBytes,
                  std::clamp<std::size_t>(
                      kDefaultTransmitBytes / 16,
                      CommandDriver::kMostCommandsInCell +
                          CommandDriver::kMostCommandsInCheck,
                      255)>;

template <typename Traits>
using DriverFor = std::conditional_t<kDescribed<Traits>.Has(Feature::kReadBack),
                                     CheckedDriver, CommandDriver>;

}  // namespace internal

// An OsdDevice for a new chip. `ChipTraits::kDescription` describes it, as in
// traits.h. It brings drawing, budgets, DMA, deadlines and upkeep. A chip
// overrides:
//
//   void StartUp(StartUpCommands& chip)
//     Optional. What Init() and each recovery send before anything else.
//   void SendSettings(Commands& chip, bool visible)
//     All but cells that the chip needs to show a picture, also after a loss of
//     power: it is sent after start-up, on a change, and with each repaint.
//     At most 255 commands.
//   void SendCell(Commands& chip, Position position, Cell cell)
//     One cell, in at most 8 commands and 32 bytes, which go in one batch.
//
// With Feature::kReadBack it also overrides these, and so gets the health check
// and recovery wherever the bus can read:
//
//   void SendCheck(Commands& chip)
//     1 or 2 commands that read what only StartUp() sets. With any one cell or
//     setting they must be at most 32 bytes.
//   bool IsStarted(absl::Span<const std::uint8_t> answers)
//     Gets a byte for each that SendCheck() sent. False for a chip that has
//     been reset since StartUp(), and for none, which reads as all 00 or FF.
//
// Each list is asked for again and again, as only what fits a step is taken of
// it. So it must only list commands, and always equally many.
//
// Configure() takes `visible` alone. For more, override it and settings(), pass
// `visible` on, and call ResendSettings(). A chip whose grid changes calls
// SetGrid(). What else it inherits from classes in `internal` is not for use,
// and may change.
template <typename ChipTraits>
class Backend : private internal::StorageFor<ChipTraits>,
                public internal::DriverFor<ChipTraits> {
 public:
  using Traits = ChipTraits;

  // Touches neither `bus` nor `clock`, which must outlive the device.
  Backend(Bus& bus, Clock& clock)
      : internal::DriverFor<ChipTraits>(kChip, this->Memory(kChip), bus,
                                        clock) {}

 protected:
  ~Backend() = default;

 private:
  static constexpr const Capabilities& kChip = internal::kDescribed<Traits>;

  static_assert(internal::Fits(kChip.pal_grid, internal::kLargestGrid) &&
                    internal::Fits(kChip.ntsc_grid, kChip.pal_grid),
                "osdkit: trait::kPalGrid must have 1 to 255 rows and columns, "
                "and trait::kNtscGrid must be no larger");
  static_assert(kChip.glyphs <= internal::kMostGlyphs,
                "osdkit: trait::kGlyphs must be at most 512");
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
