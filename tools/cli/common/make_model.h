#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "arguments.h"
#include "charset_choice.h"
#include "osdkit/bus.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// Puts the glyphs of the font that --sim-font names among a chip's.
absl::Status OverlayFont(const std::string& path,
                         std::vector<GlyphBitmap>& glyphs);

// The model of `chip`. A 7456 starts with osdkit's own artwork in `order`, and
// over that the glyphs of `sim_font`, unless it is empty.
absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const std::string& sim_font,
    const CharsetChoice& order, sim::ModelOptions options);

// That of --bus.
BusProfile BusProfileOf(const ModelArgs& args);

}  // namespace osdkit::cli
