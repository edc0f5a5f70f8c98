#pragma once

#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "arguments.h"
#include "osdkit/bus.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::cli {

// The model of `chip`, in any letter case. The glyphs of --sim-font replace
// those that it would otherwise start with.
absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const ModelArgs& args, sim::ModelOptions options);

// That of --bus.
BusProfile BusProfileOf(const ModelArgs& args);

}  // namespace osdkit::cli
