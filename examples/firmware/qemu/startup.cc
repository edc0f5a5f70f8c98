#include "startup.h"

#include <cstdint>

#include "board.h"
#include "host_link.h"

using Handler = void (*)();

// From memory.ld.
extern "C" {
extern const std::uint32_t data_image[];
extern std::uint32_t data_start[], data_end[], bss_start[], bss_end[];
extern std::uint32_t stack_start[], stack_end[];
extern const Handler constructors_start[], constructors_end[];
}

namespace board {
namespace {

constexpr std::uint32_t kUntouchedStack = 0x5AFE'57AC;

// Volatile keeps these loops from becoming calls to the C library, whose size
// the benchmark would then not count as osdkit's.
using Word = volatile std::uint32_t;

[[gnu::always_inline]] inline void Fill(Word* first, const std::uint32_t* end,
                                        std::uint32_t value) {
  while (first != end) *first++ = value;
}

[[noreturn]] void OnReset() {
#ifdef __ARM_FP
  // CPACR: a compiler may use the FPU's registers for integers too.
  *reinterpret_cast<Word*>(0xE000'ED88) = 0b1111 << 20;
  asm volatile("dsb; isb");
#endif
  const std::uint32_t* image = data_image;
  for (Word* word = data_start; word != data_end; ++word) *word = *image++;
  Fill(bss_start, bss_end, 0);
  const std::uint32_t* stack_pointer = nullptr;
  asm volatile("mov %0, sp" : "=r"(stack_pointer));
  Fill(stack_start, stack_pointer, kUntouchedStack);

  OpenHostLink();
  for (const Handler* run = constructors_start; run != constructors_end;
       ++run) {
    (*run)();
  }
  Main();
}

[[noreturn]] void OnFault() {
  for (;;) Tell(Operation::kFault, 0);
}

struct VectorTable {
  const void* stack_pointer;
  Handler reset;
  Handler nmi;
  Handler hard_fault;
};

[[gnu::section(".vectors"), gnu::used]] constexpr VectorTable kVectors = {
    stack_end, OnReset, OnFault, OnFault};

}  // namespace

std::size_t StackBytesUsed() {
  const std::uint32_t* word = stack_start;
  while (*word == kUntouchedStack) ++word;
  return sizeof *word * static_cast<std::size_t>(stack_end - word);
}

}  // namespace board
