// Runs the fault simulation on every chip: by default for 24 simulated hours.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <random>
#include <string>
#include <vector>

#include "osdkit/sim/chip_model.h"
#include "simulation.h"

namespace osdkit::reliability {
namespace {

struct Args {
  std::vector<std::string> chips = {sim::ModelNames().begin(),
                                    sim::ModelNames().end()};
  std::uint32_t seed = std::random_device()();
  int runs = 1;
  int seconds = 24 * 60 * 60;
};

// Returns whether every run passed.
bool Soak(const std::string& chip, const Args& args) {
  std::cout << chip << ": " << args.runs << " x " << args.seconds
            << " simulated seconds from seed " << args.seed << std::endl;
  SimulationReport total;
  bool passed = true;
  for (int run = 0; run < args.runs; ++run) {
    const std::uint32_t seed = args.seed + run;
    const SimulationReport report =
        Simulate(chip, seed, std::chrono::seconds(args.seconds));
    total.frames += report.frames;
    total.faults += report.faults;
    total.clock_wraps += report.clock_wraps;
    total.slowest_recovery =
        std::max(total.slowest_recovery, report.slowest_recovery);
    if (report.failure.empty()) continue;
    passed = false;
    std::cout << "  FAILED " << report.failure << "\n    repeat with --chip "
              << chip << " --seed " << seed << std::endl;
  }
  std::cout << "  " << total.frames << " frames, " << total.faults
            << " faults, " << total.clock_wraps
            << " wraps of the clock, slowest recovery "
            << sim::ToString(total.slowest_recovery) << std::endl;
  return passed;
}

}  // namespace
}  // namespace osdkit::reliability

int main(int argc, char** argv) {
  osdkit::reliability::Args args;
  CLI::App app("Mixes drawing and faults on the chip models.");
  app.add_option("--chip", args.chips, "Default: every chip")
      ->check(CLI::IsMember(std::vector<std::string>(args.chips)));
  app.add_option("--seed", args.seed, "Default: a random one");
  app.add_option("--runs", args.runs, "Consecutive seeds to run (default 1)")
      ->check(CLI::PositiveNumber);
  app.add_option("--seconds", args.seconds, "Of each run (default 24 hours)")
      ->check(CLI::PositiveNumber);
  CLI11_PARSE(app, argc, argv);

  bool passed = true;
  for (const std::string& chip : args.chips) {
    passed &= osdkit::reliability::Soak(chip, args);
  }
  return passed ? 0 : 1;
}
