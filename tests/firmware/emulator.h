#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "child_process.h"
#include "osdkit/sim/chip_model.h"
#include "osdkit/status.h"
#include "osdkit/units.h"
#include "qemu/host_link.h"

namespace osdkit::firmware {

struct Processor {
  // Also the name of its folder of images.
  std::string_view name;
  std::string_view qemu_machine;
  Hertz systick;
  // QEMU warns of a network chip that has no peer; this one leads nowhere.
  std::string_view qemu_nic = "none";
};

inline constexpr Processor kCortexM0 = {"cortex-m0", "microbit", Megahertz(16)};
inline constexpr Processor kCortexM4 = {"cortex-m4", "mps2-an386",
                                        Megahertz(25), "user,restrict=on"};

// An image of examples/firmware under QEMU, with a chip model on its SPI port.
// Only the bus and the firmware's waits take time, which is the hardest case
// for the chip. Calls throw std::runtime_error if the firmware faults or hangs.
class Emulator {
 public:
  // Runs `images`/PROCESSOR/`program`.elf. `chip` must outlive the emulator.
  Emulator(std::string_view images, const Processor& processor,
           std::string_view program, sim::ChipModel& chip);

  void RunFor(sim::Time length);

  // Runs until the firmware has taken all of `input` and asks for more, and
  // returns its output.
  std::vector<std::uint32_t> Feed(const std::vector<std::uint32_t>& input);

  // The instructions that run in so many ticks of SysTick.
  double InstructionsIn(double ticks) const;

  // What the firmware passed to board::Report().
  const std::vector<Cause>& reports() const { return reports_; }
  // What it has output since the last Feed().
  const std::vector<std::uint32_t>& output() const { return output_; }
  std::size_t stack_bytes() const { return stack_bytes_; }

 private:
  void RunUntilAsked();
  board::Request NextRequest();
  void Serve(board::Request request);
  void Select(bool selected);
  std::vector<std::uint8_t> Transfer(std::size_t size);
  void Answer(std::uint32_t word);
  void Advance(sim::Time length);

  Processor processor_;
  sim::ChipModel& chip_;
  ChildProcess qemu_;
  Hertz spi_clock_ = Megahertz(10);
  // The firmware waits for a word of input.
  bool asked_ = false;
  std::vector<Cause> reports_;
  std::vector<std::uint32_t> output_;
  std::size_t stack_bytes_ = 0;
};

}  // namespace osdkit::firmware
