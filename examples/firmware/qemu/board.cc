#include "board.h"

#include "host_link.h"
#include "startup.h"

namespace board {

void SetSpiClock(osdkit::Hertz limit) {
  Tell(Operation::kSetSpiClock, limit.value);
}

void Select(bool selected) { Tell(Operation::kSelect, selected ? 1 : 0); }

void Transfer(const std::uint8_t* tx, std::uint8_t* rx, std::size_t size) {
  Tell(rx != nullptr ? Operation::kTransfer : Operation::kSend, size);
  WriteToHost(tx, size);
  if (rx != nullptr) ReadFromHost(rx, size);
}

std::uint32_t NowMicros() { return Ask(Operation::kNow); }

void SleepMicros(std::uint32_t length) { Tell(Operation::kSleep, length); }

void Report(osdkit::Cause cause) {
  Tell(Operation::kReport, static_cast<std::uint32_t>(cause));
  Tell(Operation::kStackBytes, StackBytesUsed());
}

}  // namespace board
