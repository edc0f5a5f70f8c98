#pragma once

#include <cstdint>

#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/screen_buffer.h"
#include "osdkit/internal/software_blink.h"

namespace osdkit::internal {

// Whether a register that already holds a value is written again.
enum class Dialect : std::uint8_t { kPlain, kLean };

// The most that a health check reads.
inline constexpr int kCheckBytes7456 = 2 * kAccessBytes;

// Adds these accesses under the open select.
template <typename... Values>
void Add(BatchWriter& writer, Values... values) {
  (writer.Put(Values::kAddress, values.bits), ...);
}

// Turns changed cells into the cheapest direct writes and runs, in address
// order.
class Planner7456 {
 public:
  // The most that one cell takes: DMM, and an address and data for both bytes.
  static constexpr int kLargestWrite = 14;

  // No value that the planner writes.
  static constexpr Dmah kUnknownDmah{0xFF};

  // DMM, as the cells that one write to DMDI can set while it holds: at first
  // none.
  struct Mode {
    static constexpr Mode SixteenBit(unsigned cell) {
      return {kAttributeBits, static_cast<PackedCell>(cell & kStyleBits)};
    }
    static constexpr Mode EightBit() { return {kAttributesChangedBit, 0}; }

    constexpr bool Serves(unsigned cell) const {
      return (cell & mask) == value;
    }
    friend constexpr bool operator==(Mode a, Mode b) {
      return a.mask == b.mask && a.value == b.value;
    }

    PackedCell mask = 0;
    PackedCell value = 1;
  };

  // What lasts from one batch to the next.
  struct State {
    Mode mode = {};
    // Always unknown in the plain dialect.
    Dmah dmah = kUnknownDmah;
    bool lean = false;
  };

  void Reset(Dialect dialect) { state_ = {.lean = dialect == Dialect::kLean}; }

  // Someone else may have written DMM or DMAH.
  void ForgetRegisters() {
    state_.mode = {};
    state_.dmah = kUnknownDmah;
  }

  // As CellWriter::AddChangedCells() and AddCells(). Unless it `begins_lap`,
  // changed cells may lie before `first`.
  int AddChanged(BatchWriter& writer, ScreenBuffer& screen,
                 BlinkFilter blinking, int first, bool begins_lap);
  int AddAll(BatchWriter& writer, ScreenBuffer& screen, BlinkFilter blinking,
             int first, int end);

 private:
  State state_;
};

}  // namespace osdkit::internal
