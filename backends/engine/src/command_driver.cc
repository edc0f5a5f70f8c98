#include "osdkit/internal/command_driver.h"

#include <algorithm>
#include <utility>

#include "command_lists.h"

namespace osdkit::internal {

Status CommandDriver::BeginInit() {
  const Capabilities& chip = capabilities();
  mutable_link().UseBus(chip, chip.max_clock);
  Tally all(writer());
  SendCell(all, {chip.pal_grid.rows - 1, chip.pal_grid.cols - 1},
           {Glyph() + (chip.glyphs - chip.reserved_glyphs - 1),
            {.blink = chip.Has(Feature::kBlink),
             .invert = chip.Has(Feature::kInvert),
             .grey_background = chip.Has(Feature::kGreyBackground)}});
  const Tally cell = all;
  SendSettings(all, true);
  if (all.commands - cell.commands > kRefreshed) {
    return {Cause::kInvalidArgument,
            "the settings must be at most 255 commands"};
  }
  Tally check(writer());
  if (link().can_read()) ListCheck(check);
  const int fullest_batch = check.bytes + std::max(cell.bytes, all.longest);
  StartUp(all);
  OSDKIT_TRY(all.status);
  OSDKIT_TRY(check.status);
  if (cell.commands == 0 || cell.commands > kMostCommandsInCell ||
      cell.bytes > BatchWriter::kSureBytes) {
    return {Cause::kInvalidArgument,
            "a cell must take 1 to 8 commands, and at most 32 bytes"};
  }
  if (link().can_read() &&
      (check.commands == 0 || check.commands > kMostCommandsInCheck ||
       fullest_batch > BatchWriter::kSureBytes)) {
    return {Cause::kInvalidArgument,
            "the check must take 1 or 2 commands, and at most 32 bytes with a "
            "cell or a setting"};
  }
  check_cost_ = check.total;
  mutable_link().SetSmallestStep(check_cost_ +
                                 std::max<Nanos32>(cell.total, all.dearest));
  longest_busy_ = std::max(all.longest_busy, check.longest_busy);
  next_of_start_up_ = 0;
  OnChipStarting();
  return {};
}

Work CommandDriver::PrepareStartUp() {
  if (state() == ChipState::kRunning) return Work::kNone;
  const Work work = AddStartUp();
  if (work == Work::kNone) EndStartUp();
  return work;
}

Work CommandDriver::AddStartUp() {
  if (next_of_start_up_ == kListEnd) return Work::kNone;
  Taker taker(mutable_link(), next_of_start_up_);
  StartUp(taker);
  const bool advanced =
      std::exchange(next_of_start_up_, taker.next()) != taker.next();
  return advanced ? Work::kAgain : Work::kMore;
}

void CommandDriver::EndStartUp() {
  screen().MarkChanged(0, screen().size());
  next_setting_ = 0;
  OnChipStarted();
}

void CommandDriver::OnBusError() {
  next_of_start_up_ = 0;
  mutable_link().Hold(longest_busy_);
}

Status CommandDriver::Configure(const Settings& changes) {
  if (changes != Settings{.visible = changes.visible}) {
    return {Cause::kUnsupported, "the chip lacks one of these settings"};
  }
  visible_ = changes.visible.value_or(visible_);
  Wake();
  return {};
}

void CommandDriver::ResendSettings() {
  next_setting_ = 0;
  Wake();
}

Work CommandDriver::PrepareSettings() {
  const bool show = visible_ && overlay() == Overlay::kAsWanted;
  if (std::exchange(shown_, show) != show) next_setting_ = 0;
  if (next_setting_ == kListEnd) return Work::kNone;
  Taker taker(mutable_link(), next_setting_);
  SendSettings(taker, shown_);
  next_setting_ = taker.next();
  return next_setting_ == kListEnd ? Work::kNone : Work::kMore;
}

int CommandDriver::AddRefresh(int /*part*/, int item) {
  Taker taker(mutable_link(), item, item + 1);
  SendSettings(taker, shown_);
  return std::min(taker.next(), kRefreshed);
}

bool CommandDriver::AddCell(int index) {
  // Cells leave a check its time in every batch, so none ever delays them.
  writer().ChargeAtLeast(check_cost_);
  const int cols = capabilities().pal_grid.cols;
  return TakeWhole(mutable_link(), [&](Commands& chip) {
    SendCell(chip, {index / cols, index % cols}, screen().at(index));
  });
}

}  // namespace osdkit::internal
