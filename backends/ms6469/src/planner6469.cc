#include "osdkit/internal/planner6469.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {
namespace {

constexpr int kAddressBytes = 2;
constexpr int kHeaderBytes = 1;

Nanos32 CommandCost(const BatchWriter& writer, int bytes, Micros32 settle) {
  return writer.Cost(bytes, 1) + settle;
}

// The planning of one batch.
class Pass {
 public:
  Pass(BatchWriter& writer, ScreenBuffer& screen, BlinkFilter blinking,
       const Waits6469& waits)
      : writer_(writer),
        cells_(screen.cells()),
        blinking_(blinking),
        waits_(waits) {}

  bool IsChanged(int index) const {
    return (cells_[index] & kChangedBits) != 0;
  }
  bool Blinks(int index) const {
    return (blinking_(cells_[index]) & kBlinkBit) != 0;
  }

  // The cells of the run that starts at the changed cell `first`: it stays in
  // its row and with its blink bit, and bridges the gaps that are worth it.
  int ChangedRunLength(int first) const {
    const int longest_gap =
        (CommandCost(writer_, kAddressBytes, waits_.command) +
         CommandCost(writer_, kHeaderBytes, waits_.command)) /
        (writer_.byte_cost() + WaitAt(first));
    const int row_end = (first / kCols6469 + 1) * kCols6469;
    int last = first;
    for (int index = first + 1;
         index < row_end && index - last - 1 <= longest_gap &&
         Blinks(index) == Blinks(first);
         ++index) {
      if (IsChanged(index)) last = index;
    }
    return last - first + 1;
  }

  // How many cells of a run from `first` fit. May be negative.
  int Room(int first) const {
    const bool addressed = IsAddressed(first);
    const int commands = addressed ? 1 : 2;
    return writer_.Fit(kHeaderBytes + (addressed ? 0 : kAddressBytes),
                       writer_.byte_cost() + WaitAt(first), commands + 1,
                       commands * (writer_.select_cost() + waits_.command));
  }

  // The header needs only a command's wait, and the end of the select ends the
  // run.
  void AddRun(int first, int length) {
    if (!IsAddressed(first)) {
      AddCommand(writer_,
                 write_address::kRow.Of(first / kCols6469) |
                     write_address::kColumn.Of(first % kCols6469),
                 waits_.command);
    }
    writer_.Put(
        HighByteOf(Characters(0).With(characters::kBlink, Blinks(first))));
    Burst& header =
        writer_.EndBurst({}, writer_.select_cost() + waits_.command);
    header.keep_selected = true;
    header.settle = waits_.command;

    chip_address_ = first + length;
    for (int index = first; index < chip_address_; ++index) {
      writer_.Put(blinking_(cells_[index]));
    }
    const Micros32 wait = WaitAt(first);
    Burst& codes = writer_.EndBurst(wait, {});
    codes.byte_gap = codes.settle = wait;
  }

 private:
  bool IsAddressed(int index) const {
    return index == chip_address_ && index % kCols6469 != 0;
  }
  Micros32 WaitAt(int index) const {
    return ((waits_.double_rows >> (index / kCols6469)) & 1U) != 0
               ? waits_.double_row
               : waits_.normal_row;
  }

  BatchWriter& writer_;
  const PackedCell* cells_;
  const BlinkFilter blinking_;
  const Waits6469& waits_;
  // Where the chip's own write address stands.
  int chip_address_ = -1;
};

}  // namespace

bool AddCommand(BatchWriter& writer, CommandWord command, Micros32 settle) {
  const std::uint8_t bytes[] = {HighByteOf(command), LowByteOf(command)};
  const std::size_t skipped = bytes[0] == 0 ? 1 : 0;
  return writer.TryPutSelect({bytes + skipped, 2 - skipped}, settle);
}

Nanos32 LoneCharacterCost(const BatchWriter& writer, Micros32 command,
                          Micros32 character) {
  return CommandCost(writer, kAddressBytes, command) +
         CommandCost(writer, kHeaderBytes, command) + writer.byte_cost() +
         character;
}

int AddChanged6469(BatchWriter& writer, ScreenBuffer& screen,
                   BlinkFilter blinking, const Waits6469& waits, int first) {
  Pass pass(writer, screen, blinking, waits);
  int index = first;
  while (index < kCells6469) {
    const int room = pass.Room(index);
    const int length = pass.ChangedRunLength(index);
    // A run that the next batch can take whole is not worth cutting.
    if (room <= 0 || (length > room && index != first)) break;
    const int end = index + std::min(length, room);
    pass.AddRun(index, end - index);
    while (index < end) screen.MarkSent(index++);
    index = screen.NextChanged(end);
  }
  return index;
}

int AddAll6469(BatchWriter& writer, ScreenBuffer& screen, BlinkFilter blinking,
               const Waits6469& waits, int first, int end) {
  Pass pass(writer, screen, blinking, waits);
  int index = first;
  while (index < end) {
    if (pass.IsChanged(index)) {
      ++index;
      continue;
    }
    const int limit = std::min(end, index + pass.Room(index));
    int next = index;
    while (next < limit && pass.Blinks(next) == pass.Blinks(index)) ++next;
    if (next == index) break;
    pass.AddRun(index, next - index);
    index = next;
  }
  return index;
}

}  // namespace osdkit::internal
