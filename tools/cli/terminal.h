#pragma once

#include <string>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// Writes "osdkit: message" to standard error, with control characters other
// than line ends escaped.
void Complain(std::string_view message);

// A chip's name as its datasheet writes it.
std::string DisplayName(std::string_view chip);

// The models' screens side by side, each in a frame with its name.
std::string FramedScreens(absl::Span<const sim::ChipModel* const> chips);

}  // namespace osdkit::cli
