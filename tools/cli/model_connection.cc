#include <optional>
#include <utility>

#include "connection.h"
#include "make_model.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/sim/text_files.h"

namespace osdkit::cli {
namespace {

class ModelConnection final : public Connection {
 public:
  ModelConnection(std::unique_ptr<sim::ChipModel> chip,
                  const BusProfile& profile, std::ostream* trace)
      : board_(std::move(chip), {.profile = profile}) {
    if (trace != nullptr) board_.bus().SetObserver(&writer_.emplace(*trace));
  }

  Bus& bus() override { return board_.bus(); }
  Clock& clock() override { return board_.clock(); }
  sim::Board* board() override { return &board_; }
  void Mark(std::string_view marker) override {
    if (writer_) writer_->Comment(marker);
  }

 private:
  std::optional<sim::TraceWriter> writer_;
  sim::Board board_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Connection>> ConnectToModel(
    const DeviceArgs& args, const Capabilities& chip, const ModelStart& start,
    std::ostream* trace) {
  OSDKIT_ASSIGN_OR_RETURN(std::unique_ptr<sim::ChipModel> model,
                          MakeModel(chip.name, args.model.sim_font,
                                    start.charset, {.video = start.video}));
  BusProfile profile = BusProfileOf(args.model);
  profile.clock = args.clock;
  profile.can_read = !args.no_miso;
  return std::make_unique<ModelConnection>(std::move(model), profile, trace);
}

}  // namespace osdkit::cli
