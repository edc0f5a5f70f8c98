#pragma once

#include <cstdint>
#include <functional>
#include <random>
#include <string>

#include "product.h"

namespace osdkit::reliability {

// How an application drives its device.
struct ControlLoop {
  enum class Style : std::uint8_t { kFlush, kStepsAsAsked, kOneStep };

  // Any style, at any rate, with any budget that holds one of its cells.
  static ControlLoop Any(Product& product, std::mt19937& random);

  // One period. `in_wait` is called with the end of each wait between two
  // steps. Returns whether all that was drawn has been sent.
  bool Run(Product& product,
           const std::function<void(sim::Time)>& in_wait = {}) const;

  std::string ToString() const;

  Style style = Style::kFlush;
  sim::Time period = kFrame;
  Micros budget = kUnlimited;
};

}  // namespace osdkit::reliability
