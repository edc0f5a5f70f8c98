#include "osdkit/internal/settings_task6469.h"

#include <bit>
#include <cstdint>

#include "osdkit/internal/cell_writer.h"

namespace osdkit::internal {
namespace {

using display_control::kDisplayOn;
using display_control::kOscillatorOn;

constexpr std::uint32_t Bit(int slot) { return std::uint32_t{1} << slot; }

}  // namespace

void SettingsTask6469::SetWanted(const Wanted6469& wanted) {
  if (wanted.level != wanted_.level) unsent_ |= Bit(kLevelSlot);
  if (wanted.position != wanted_.position) unsent_ |= Bit(kPositionSlot);
  if (wanted.background != wanted_.background) unsent_ |= Bit(kBackgroundSlot);
  unsent_ |=
      static_cast<std::uint32_t>(wanted.double_rows ^ wanted_.double_rows)
      << kFirstRowSlot;
  wanted_ = wanted;
}

CommandWord SettingsTask6469::CommandAt(int slot) const {
  if (slot < kLevelSlot) return kOperatingMode[slot];
  if (slot == kLevelSlot) return wanted_.level;
  if (slot == kPositionSlot) return wanted_.position;
  if (slot == kBackgroundSlot) return wanted_.background;
  if (slot == kDisplaySlot) return display_on_chip_;
  const int row = slot - kFirstRowSlot;
  return character_size::kRow.Of(row).With(
      character_size::kDouble, (wanted_.double_rows & Bit(row)) != 0);
}

void SettingsTask6469::UpdateDisplay(Overlay overlay, bool has_cells) {
  // Without its oscillator the chip can neither show characters nor take them.
  DisplayControl display = wanted_.display;
  if (overlay != Overlay::kAsWanted || !display.Has(kOscillatorOn)) {
    display = display.With(kDisplayOn, false);
  }
  if (has_cells) display = display | kOscillatorOn;
  if (display != display_on_chip_) unsent_ |= Bit(kDisplaySlot);
  display_on_chip_ = display;
}

Work SettingsTask6469::Prepare(BatchWriter& writer, Micros32 wait) {
  for (; unsent_ != 0; unsent_ &= unsent_ - 1) {
    const CommandWord command = CommandAt(std::countr_zero(unsent_));
    if (!AddCommand(writer, command, wait)) return Work::kMore;
  }
  return Work::kNone;
}

int SettingsTask6469::AddRefresh(BatchWriter& writer, Micros32 wait, int row,
                                 int item) const {
  if (item > kFirstRowSlot + 1) return CellWriter::kRefreshed;
  int slot = item;
  if (item == kFirstRowSlot) slot += row;
  if (item > kFirstRowSlot) slot = kDisplaySlot;
  return AddCommand(writer, CommandAt(slot), wait) ? item + 1 : item;
}

void SettingsTask6469::OnFailed() { unsent_ = Bit(kDisplaySlot + 1) - 1; }

// Section 4.1.
void SettingsTask6469::OnChipReset() {
  display_on_chip_ = kOscillatorOn;
  unsent_ = (Bit(kFirstRowSlot) - 1) |
            static_cast<std::uint32_t>(wanted_.double_rows) << kFirstRowSlot;
}

}  // namespace osdkit::internal
