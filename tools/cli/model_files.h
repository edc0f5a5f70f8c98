// The files that go into and come out of a chip model.

#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "arguments.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// The model of `chip`, in any letter case. The glyphs of --sim-font replace
// those that it would otherwise start with.
absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const ModelArgs& args, sim::ModelOptions options);

// Writes --png, if it was given.
absl::Status WritePicture(const sim::ChipModel& chip, const ModelArgs& args);

// A font for a model: the built-in artwork at the codes of `charset`, which has
// ASCII at its own. A hollow box stands for an icon that there is none of.
std::vector<GlyphBitmap> ArtworkInOrderOf(const Charset& charset);

}  // namespace osdkit::cli
