// The base of a new chip's backend, and what a bus can tell of a running batch.

#include <cstdint>
#include <optional>

#include "osdkit/backend.h"
#include "osdkit/bus.h"
#include "osdkit/commands.h"
#include "osdkit/dma_bus.h"
#include "osdkit/mock/conformance.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/sim_bus.h"
#include "promise.h"

namespace osdkit::backend_api {

using api::Is;
using boost::hana::make_pair;

struct OwnTraits {
  static constexpr auto kDescription = boost::hana::make_map(
      make_pair(trait::kName, "own"), make_pair(trait::kPalGrid, Grid{2, 2}),
      make_pair(trait::kNtscGrid, Grid{2, 2}), make_pair(trait::kGlyphs, 128),
      make_pair(trait::kReservedGlyphs, 0),
      make_pair(trait::kVolatileGlyphs, 0),
      make_pair(trait::kFeatures, Features()),
      make_pair(trait::kMaxClock, Megahertz(1)),
      make_pair(trait::kFactoryCharset, &kAsciiCharset));
};

class OwnChip final : public Backend<OwnTraits> {
 public:
  OwnChip(Bus& bus, Clock& clock) : Backend(bus, clock) {}

  Status Configure(const Settings& changes) override {
    ResendSettings();
    return Backend::Configure(changes);
  }
  Settings settings() const override { return Backend::settings(); }

 private:
  void StartUp(StartUpCommands& chip) override {
    chip.Wait(Micros(1));
    chip.Send({0});
  }
  void SendSettings(Commands& chip, bool visible) override {
    chip.Send({visible}, Pause(1));
  }
  void SendCell(Commands& chip, Position /*position*/, Cell /*cell*/) override {
    chip.Send({0});
  }
};

// Only the last two are required.
class LeastChip final : public Backend<OwnTraits> {
 public:
  using Backend::Backend;

 private:
  void SendSettings(Commands& /*chip*/, bool /*visible*/) override {}
  void SendCell(Commands& /*chip*/, Position /*at*/, Cell /*cell*/) override {}
};

static_assert(std::same_as<OwnChip::Traits, OwnTraits>);
static_assert(!Supports<OwnChip, LeastChip>(Feature::kBlink));

void UseBackends(Bus& bus, Clock& clock) {
  OwnChip own(bus, clock);
  LeastChip least(bus, clock);
  Is<Status>(static_cast<OsdDevice&>(own).Init(), least.Init());
}

void UseSuite(const mock::RigFactory& make_rig) {
  Is<bool>(mock::RegisterSchedulingSuite("Own", make_rig));
}

class TellingBus final : public Bus {
 public:
  BusProfile profile() const override { return {}; }
  Status Start(const Batch& /*batch*/) override { return {}; }
  std::optional<BatchProgress> batch_progress() const override {
    return BatchProgress{.waits_for_port = false, .transfer_age = Micros(1)};
  }
};

void UseProgress(const Bus& bus, const DmaBus& dma, const sim::SimBus& sim,
                 const RecordingBus& recording) {
  Is<std::optional<BatchProgress>>(
      bus.batch_progress(), dma.batch_progress(), sim.batch_progress(),
      recording.batch_progress(), TellingBus().batch_progress());
}

}  // namespace osdkit::backend_api
