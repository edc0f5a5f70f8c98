#pragma once

#include <cstdint>

#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/registers7456.h"
#include "osdkit/internal/software_blink.h"
#include "osdkit/screen_buffer.h"

namespace osdkit::internal {

// Whether a register that already holds a value is written again.
enum class Dialect : std::uint8_t { kPlain, kLean };

// Whether selects are cheap enough for a run to give each byte its own.
inline bool PrefersStrobes(const BatchWriter& writer) {
  return writer.select_cost() < writer.byte_cost();
}

// Turns changed cells into the cheapest direct writes and runs, in address
// order.
class Planner7456 {
 public:
  // The most that one cell takes: DMM, and an address and data for both bytes.
  static constexpr int kLargestWrite = 14;

  void SetDialect(Dialect dialect) { lean_ = dialect == Dialect::kLean; }

  // Someone else may have written DMM or DMAH.
  void ForgetRegisters() {
    dmm_ = Dmm(kUnknown);
    dmah_ = Dmah(kUnknown);
  }

  // Adds the changed cells from `sweep.next` on that fit, marks them as sent,
  // and sets `sweep` to their range. The range ends with the screen if no
  // changed cell follows it.
  void Plan(ScreenBuffer& screen, BlinkFilter filter, Sweep& sweep,
            BatchWriter& writer);

 private:
  class Pass;

  // No value that the planner writes to either register.
  static constexpr std::uint8_t kUnknown = 0xFF;

  Dmm dmm_{kUnknown};
  Dmah dmah_{kUnknown};
  bool lean_ = false;
};

}  // namespace osdkit::internal
