#include "host_link.h"

namespace board {
namespace {

// The names are those of Arm's semihosting specification.
enum class Call : std::uint32_t { kSysOpen = 1, kSysWrite = 5, kSysRead = 6 };
enum OpenMode : std::uintptr_t { kRead = 0, kWrite = 4 };

std::uintptr_t input;
std::uintptr_t output;

std::uintptr_t Semihost(Call call, std::uintptr_t first, std::uintptr_t second,
                        std::uintptr_t third) {
  const std::uintptr_t arguments[] = {first, second, third};
  register auto r0 asm("r0") = static_cast<std::uintptr_t>(call);
  register const std::uintptr_t* r1 asm("r1") = arguments;
  asm volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

std::uintptr_t OpenConsole(OpenMode mode) {
  constexpr char kName[] = ":tt";
  return Semihost(Call::kSysOpen, reinterpret_cast<std::uintptr_t>(kName), mode,
                  sizeof kName - 1);
}

// Both calls return how many bytes they left undone.
void Move(Call call, std::uintptr_t file, const void* data, std::size_t size) {
  const std::uintptr_t end = reinterpret_cast<std::uintptr_t>(data) + size;
  while (size != 0) size = Semihost(call, file, end - size, size);
}

}  // namespace

void OpenHostLink() {
  input = OpenConsole(kRead);
  output = OpenConsole(kWrite);
}

void Tell(Operation operation, std::uint32_t value) {
  const Request request = {operation, value};
  WriteToHost(&request, sizeof request);
}

std::uint32_t Ask(Operation operation) {
  Tell(operation, 0);
  std::uint32_t answer = 0;
  ReadFromHost(&answer, sizeof answer);
  return answer;
}

void WriteToHost(const void* data, std::size_t size) {
  Move(Call::kSysWrite, output, data, size);
}

void ReadFromHost(void* data, std::size_t size) {
  Move(Call::kSysRead, input, data, size);
}

}  // namespace board
