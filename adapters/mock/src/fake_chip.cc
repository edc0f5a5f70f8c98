#include "fake_chip.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>

#include "absl/base/casts.h"
#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal::kit {
namespace {

struct CellCommand {
  std::uint16_t index;
  Glyph glyph;
  std::uint16_t style;
};
using CellBytes = std::array<std::uint8_t, FakeBus::kCellBytes>;

// For a chip that names no clock: a cell takes about a microsecond.
constexpr Hertz kAnyClock = Megahertz(50);

}  // namespace

bool FakeBus::AddCell(BatchWriter& writer, int index, Cell cell) {
  return writer.TryPutSelect(absl::bit_cast<CellBytes>(
      CellCommand{static_cast<std::uint16_t>(index), cell.glyph,
                  static_cast<std::uint16_t>(Pack(cell.style))}));
}

FakeBus::FakeBus(FakeChip& chip, sim::SimClock& clock, Hertz max_clock)
    : chip_(chip),
      clock_(clock),
      profile_{.clock = max_clock != Hertz() ? max_clock : kAnyClock,
               .select_cost = {}} {}

Status FakeBus::Start(const Batch& batch) {
  if (chip_.fault == mock::Fault::kBusError) return Cause::kBusError;
  const sim::Time cell_time =
      sim::Time(std::chrono::seconds(8 * kCellBytes)) / profile_.clock.value;
  for (const Burst& burst : batch.bursts) {
    if (std::ssize(burst.tx) != kCellBytes) continue;
    CellBytes bytes;
    std::copy(burst.tx.begin(), burst.tx.end(), bytes.begin());
    const auto command = absl::bit_cast<CellCommand>(bytes);
    if (!chip_.was_reset) {
      chip_.cells[command.index] = {command.glyph, Unpack(command.style).style};
    }
    chip_.bus_time += cell_time;
    clock_.Advance(cell_time);
  }
  return {};
}

}  // namespace osdkit::internal::kit
