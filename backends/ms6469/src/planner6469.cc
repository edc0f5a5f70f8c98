#include "osdkit/internal/planner6469.h"

#include <algorithm>
#include <cstdint>

namespace osdkit::internal {
namespace {

constexpr int kAddressBytes = 2;
constexpr int kHeaderBytes = 1;

Nanos CommandCost(const BatchWriter& writer, int bytes, Pause settle) {
  return writer.Cost(bytes, 1) + settle;
}

// The cells of the run that starts at the changed cell `first`: it stays in its
// row and with its blink bit, and bridges up to `longest_gap` unchanged cells.
int RunLength(const ScreenBuffer& screen, BlinkFilter blinking, int first,
              int longest_gap) {
  const PackedCell* cells = ScreenAccess::Cells(screen);
  const unsigned blink = blinking(cells[first]) & kBlinkBit;
  const int row_end = (first / kCols6469 + 1) * kCols6469;
  int last = first;
  for (int index = first + 1;
       index < row_end && index - last - 1 <= longest_gap &&
       (blinking(cells[index]) & kBlinkBit) == blink;
       ++index) {
    if ((cells[index] & kChangedBits) != 0) last = index;
  }
  return last - first + 1;
}

// The header needs only a command's wait, and the end of the select ends the
// run.
void AddRun(ScreenBuffer& screen, BlinkFilter blinking, int first, int length,
            Pause command, Pause character, BatchWriter& writer) {
  const PackedCell* cells = ScreenAccess::Cells(screen);
  const bool blink = (blinking(cells[first]) & kBlinkBit) != 0;
  writer.Put(kCharactersOp.With(blink ? kBlinkingCharacters : 0).bits >> 8);
  Burst& header = writer.EndBurst({}, writer.select_cost() + command);
  header.keep_selected = true;
  header.settle = command;

  for (int index = first; index < first + length; ++index) {
    writer.Put(blinking(cells[index]));
    screen.MarkSent(index);
  }
  Burst& codes = writer.EndBurst(character, {});
  codes.byte_gap = codes.settle = character;
}

}  // namespace

bool AddCommand(BatchWriter& writer, Command command, Pause settle) {
  const int size = command.has_two_bytes() ? 2 : 1;
  const Nanos extra = writer.select_cost() + settle;
  if (writer.Fit(0, writer.byte_cost(), 1, extra) < size) return false;
  if (command.has_two_bytes()) writer.Put(command.bits >> 8);
  writer.Put(command.bits);
  writer.EndBurst({}, extra).settle = settle;
  return true;
}

Nanos LoneCharacterCost(const BatchWriter& writer, Pause command,
                        Pause character) {
  return CommandCost(writer, kAddressBytes, command) +
         CommandCost(writer, kHeaderBytes, command) + writer.byte_cost() +
         character;
}

void Plan6469(BusDevice& device, const Waits6469& waits) {
  ScreenBuffer& screen = device.screen();
  BatchWriter& writer = device.writer();
  const BlinkFilter blinking = device.software_blink().filter();
  const Nanos header = CommandCost(writer, kHeaderBytes, waits.command);
  const Nanos address = CommandCost(writer, kAddressBytes, waits.command);
  const int first = device.BeginSweep();
  int index = first;
  // Where the chip's own write address stands.
  int chip_address = -1;
  while (index < kCells6469) {
    const int row = index / kCols6469;
    const int col = index % kCols6469;
    const Pause character = ((waits.double_rows >> row) & 1U) != 0
                                ? waits.double_row
                                : waits.normal_row;
    const Nanos each = writer.byte_cost() + character;

    const bool addressed = index == chip_address && col != 0;
    const int lead = kHeaderBytes + (addressed ? 0 : kAddressBytes);
    const int commands = addressed ? 1 : 2;
    const int room =
        writer.Fit(lead, each, commands + 1,
                   commands * (writer.select_cost() + waits.command));
    const int length =
        RunLength(screen, blinking, index, (address + header) / each);
    // A run that the next batch can take whole is not worth cutting.
    if (room <= 0 || (length > room && index != first)) break;

    if (!addressed) {
      AddCommand(writer, kWriteAddressOp.With(row << kRowShift | col),
                 waits.command);
    }
    const int fitting = std::min(length, room);
    AddRun(screen, blinking, index, fitting, waits.command, character, writer);
    chip_address = index + fitting;
    index = screen.NextChanged(chip_address);
  }
  device.EndSweep(first, index);
}

}  // namespace osdkit::internal
