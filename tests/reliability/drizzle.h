// Faults that leave the bus alone, and the promises that hold while they go on.

#pragma once

#include <functional>
#include <random>

#include "control_loop.h"
#include "product.h"

namespace osdkit::reliability {

// Each starts from a right picture, runs `loop`, and throws BrokenPromise.

// Cells keep being corrupted. A change arrives at most two periods after it
// does on a twin without upkeep or faults, and inside blanking.
void DrizzleOfCorruption(Product& product, const ControlLoop& loop,
                         std::mt19937& random);

// The camera changes its standard, and its sync may keep coming and going.
void DrizzleOfVideo(Product& product, const ControlLoop& loop,
                    std::mt19937& random);

// Power fails, perhaps again while glyphs are reloaded, until `glyphs_back`.
// In between the picture is never away for long, and blanking is kept.
void DrizzleOfBrownouts(Product& product, const ControlLoop& loop,
                        std::mt19937& random,
                        const std::function<bool()>& glyphs_back);

}  // namespace osdkit::reliability
