// QEMU has no OSD chip, so this board's SPI port and timer are on the host,
// where a chip model answers. The two talk over QEMU's standard input and
// output, by semihosting. Both are little-endian.

#pragma once

#include <cstddef>
#include <cstdint>

namespace board {

enum class Operation : std::uint32_t {
  kSetSpiClock,
  kSelect,
  // So many bytes follow.
  kSend,
  // The same, and as many come back.
  kTransfer,
  // A word comes back.
  kNow,
  kSleep,
  kReport,
  kStackBytes,
  // The next word of a benchmark's input comes back.
  kInput,
  // A word of a benchmark's output.
  kOutput,
  // The processor took an exception.
  kFault,
};

struct Request {
  Operation operation = {};
  std::uint32_t value = 0;
};

void OpenHostLink();
void Tell(Operation operation, std::uint32_t value);
std::uint32_t Ask(Operation operation);
void WriteToHost(const void* data, std::size_t size);
void ReadFromHost(void* data, std::size_t size);

}  // namespace board
