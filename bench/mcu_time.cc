#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "cortex_m/count_flush.h"
#include "emulator.h"
#include "figures.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

using firmware::Emulator;
using firmware::Processor;

std::uint32_t CommandToDraw(int address, Cell cell) {
  DrawCommand command;
  command.row = (address / kCols) & 0b1111;
  command.col = (address % kCols) & 0b1'1111;
  command.glyph = CodeOf(cell.glyph) & 0b1'1111'1111;
  command.blink = cell.style.blink;
  command.invert = cell.style.invert;
  command.grey_background = cell.style.grey_background;
  return std::bit_cast<std::uint32_t>(command);
}

double InstructionsPerFlush(Emulator& emulator,
                            const std::vector<Screen>& screens) {
  std::vector<std::uint32_t> commands;
  for (std::size_t i = 1; i < screens.size(); ++i) {
    for (int address = 0; address < kRows * kCols; ++address) {
      if (screens[i][address] == screens[i - 1][address]) continue;
      commands.push_back(CommandToDraw(address, screens[i][address]));
    }
    commands.push_back(std::bit_cast<std::uint32_t>(DrawCommand{.flush = 1}));
  }
  const std::vector<std::uint32_t> ticks = emulator.Feed(commands);
  for (const Cause cause : emulator.reports()) Require(cause);
  return emulator.InstructionsIn(
      std::accumulate(ticks.begin(), ticks.end(), 0.0) /
      static_cast<double>(ticks.size()));
}

void MeasureOn(const std::string& prefix, const Processor& processor) {
  const auto count = [&](const std::vector<Screen>& screens) {
    const auto chip = sim::MakeModel("at7456e").value();
    Emulator emulator(OSDKIT_IMAGES_DIR, processor, "count_flush", *chip);
    return InstructionsPerFlush(emulator, screens);
  };
  PrintFigure(prefix + "hud_instructions", count(LoadScreens("hud")));
  PrintFigure(prefix + "idle_instructions",
              count(std::vector<Screen>(100, BlankScreen())));

  const auto chip = sim::MakeModel("at7456e").value();
  Emulator emulator(OSDKIT_IMAGES_DIR, processor, "at7456e_minimal", *chip);
  emulator.RunFor(std::chrono::seconds(1));
  chip->Brownout();
  emulator.RunFor(std::chrono::seconds(1));
  PrintFigure(prefix + "stack_bytes",
              static_cast<double>(emulator.stack_bytes()));
}

}  // namespace

void MeasureCortexM() {
  MeasureOn("m4_", firmware::kCortexM4);
  MeasureOn("m0_", firmware::kCortexM0);
}

}  // namespace osdkit::bench
