#pragma once

#include <random>
#include <string>

namespace osdkit::reliability {

// Runs `chip`, a second device and a gyro on one DMA port: with still screens,
// through a fault, and with both busy. Throws BrokenPromise.
void RunWithNeighbours(const std::string& chip, std::mt19937& random);

}  // namespace osdkit::reliability
