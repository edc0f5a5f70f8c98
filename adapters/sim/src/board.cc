#include "osdkit/sim/board.h"

#include <stdexcept>
#include <string>
#include <utility>

namespace osdkit::sim {
namespace {

std::unique_ptr<ChipModel> MakeOrThrow(std::string_view name,
                                       const ModelOptions& options) {
  absl::StatusOr<std::unique_ptr<ChipModel>> model = MakeModel(name, options);
  if (!model.ok()) {
    throw std::invalid_argument(std::string{model.status().message()});
  }
  return *std::move(model);
}

}  // namespace

Board::Board(std::string_view chip, const BoardOptions& options)
    : Board(MakeOrThrow(chip, options.model), options.bus,
            options.clock_start) {}

Board::Board(std::unique_ptr<ChipModel> chip, const BusOptions& bus,
             Instant clock_start)
    : chip_(std::move(chip)),
      clock_(clock_start),
      bus_(clock_, *chip_, bus),
      reset_pin_(clock_, *chip_),
      vsync_pin_(clock_, *chip_) {}

}  // namespace osdkit::sim
