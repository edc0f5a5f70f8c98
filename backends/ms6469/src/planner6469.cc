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
int RunLength(const ScreenBuffer& screen, BlinkFilter filter, int first,
              int longest_gap) {
  const PackedCell* cells = ScreenAccess::Cells(screen);
  const unsigned blink = filter(cells[first]) & kBlinkBit;
  const int row_end = (first / kCols6469 + 1) * kCols6469;
  int last = first;
  for (int index = first + 1;
       index < row_end && index - last - 1 <= longest_gap &&
       (filter(cells[index]) & kBlinkBit) == blink;
       ++index) {
    if ((cells[index] & kChangedBits) != 0) last = index;
  }
  return last - first + 1;
}

// The header needs only a command's wait, and the end of the select ends the
// run.
void AddRun(ScreenBuffer& screen, BlinkFilter filter, int first, int length,
            Pause command, Pause character, BatchWriter& writer) {
  const PackedCell* cells = ScreenAccess::Cells(screen);
  const bool blink = (filter(cells[first]) & kBlinkBit) != 0;
  *writer.end() = static_cast<std::uint8_t>(
      kCharactersOp.With(blink ? kBlinkingCharacters : 0).bits >> 8);
  writer.CommitBurst(kHeaderBytes, {.keep_selected = true, .settle = command},
                     CommandCost(writer, kHeaderBytes, command));

  for (int i = 0; i < length; ++i) {
    writer.end()[i] = static_cast<std::uint8_t>(filter(cells[first + i]));
    screen.MarkSent(first + i);
  }
  writer.CommitBurst(length, {.byte_gap = character, .settle = character},
                     length * (writer.byte_cost() + character));
}

}  // namespace

bool AddCommand(BatchWriter& writer, Command command, Pause settle) {
  const int size = command.has_two_bytes() ? 2 : 1;
  if (writer.BurstRoom(1, 0, writer.select_cost() + settle,
                       writer.byte_cost()) < size) {
    return false;
  }
  writer.end()[0] = static_cast<std::uint8_t>(command.bits >> 8);
  writer.end()[size - 1] = static_cast<std::uint8_t>(command.bits);
  writer.CommitBurst(size, {.settle = settle},
                     CommandCost(writer, size, settle));
  return true;
}

Nanos LoneCharacterCost(const BatchWriter& writer, Pause command,
                        Pause character) {
  return CommandCost(writer, kAddressBytes, command) +
         CommandCost(writer, kHeaderBytes, command) + writer.byte_cost() +
         character;
}

void Plan6469(ScreenBuffer& screen, BlinkFilter filter, const Waits6469& waits,
              Sweep& sweep, BatchWriter& writer) {
  const Nanos header = CommandCost(writer, kHeaderBytes, waits.command);
  const Nanos address = CommandCost(writer, kAddressBytes, waits.command);
  const int first = FirstToSend(screen, sweep);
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
    const int room = addressed
                         ? writer.BurstRoom(2, kHeaderBytes, header, each)
                         : writer.BurstRoom(3, kAddressBytes + kHeaderBytes,
                                            address + header, each);
    const int length =
        RunLength(screen, filter, index, (address + header) / each);
    // A run that the next batch can take whole is not worth cutting.
    if (room == 0 || (length > room && index != first)) break;

    if (!addressed) {
      AddCommand(writer, kWriteAddressOp.With(row << kRowShift | col),
                 waits.command);
    }
    const int fitting = std::min(length, room);
    AddRun(screen, filter, index, fitting, waits.command, character, writer);
    chip_address = index + fitting;
    index = screen.NextChanged(chip_address);
  }
  sweep = {static_cast<std::uint16_t>(first),
           static_cast<std::uint16_t>(index)};
}

}  // namespace osdkit::internal
