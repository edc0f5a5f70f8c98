#pragma once

#include <string>

#include "absl/types/span.h"
#include "osdkit/charset.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// The models' screens side by side, each in a frame with its name. A 7456's
// glyph that is not the built-in artwork is read by the order that its font is
// recognised to have, or else by `charset`, if any.
std::string FramedScreens(absl::Span<const sim::ChipModel* const> chips,
                          const Charset* charset = nullptr);

}  // namespace osdkit::cli
