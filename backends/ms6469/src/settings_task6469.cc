#include "osdkit/internal/settings_task6469.h"

#include <bit>
#include <cstdint>

#include "osdkit/internal/driver6469.h"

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

bool SettingsTask6469::Add(Engine& engine, int slot) const {
  return AddCommand(engine.writer(), CommandAt(slot),
                    Driver6469::Of(engine).command_wait());
}

Work SettingsTask6469::Prepare(Engine& engine) {
  // Without its oscillator the chip can neither show characters nor take them.
  DisplayControl display = wanted_.display;
  if (!engine.drawn_cells().painted() || !display.Has(kOscillatorOn)) {
    display = display.With(kDisplayOn, false);
  }
  if (engine.screen().changed() || engine.repaint().owed()) {
    display = display | kOscillatorOn;
  }
  if (display != display_on_chip_) unsent_ |= Bit(kDisplaySlot);
  display_on_chip_ = display;

  for (; unsent_ != 0; unsent_ &= unsent_ - 1) {
    if (!Add(engine, std::countr_zero(unsent_))) return Work::kMore;
  }
  return Work::kNone;
}

int SettingsTask6469::AddRefresh(Engine& engine, int row, int item) const {
  if (item > kFirstRowSlot + 1) return Engine::kRefreshed;
  int slot = item;
  if (item == kFirstRowSlot) slot += row;
  if (item > kFirstRowSlot) slot = kDisplaySlot;
  return Add(engine, slot) ? item + 1 : item;
}

void SettingsTask6469::OnFailed(Engine& /*engine*/, const Status& /*why*/) {
  unsent_ = Bit(kDisplaySlot + 1) - 1;
}

// Section 4.1.
void SettingsTask6469::OnChipReset(Engine& /*engine*/) {
  display_on_chip_ = kOscillatorOn;
  unsent_ = (Bit(kFirstRowSlot) - 1) |
            static_cast<std::uint32_t>(wanted_.double_rows) << kFirstRowSlot;
}

}  // namespace osdkit::internal
