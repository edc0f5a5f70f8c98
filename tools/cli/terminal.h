#pragma once

#include <string>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/charset.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// Writes "osdkit: message" to standard error, with control characters other
// than line ends escaped.
void Complain(std::string_view message);

// A chip's name as its datasheet writes it.
std::string DisplayName(std::string_view chip);

// The models' screens side by side, each in a frame with its name. A
// 7456's glyph that is not the built-in artwork is read by `charset`, if any.
std::string FramedScreens(absl::Span<const sim::ChipModel* const> chips,
                          const Charset* charset = nullptr);

}  // namespace osdkit::cli
