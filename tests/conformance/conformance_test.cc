// The public suite on every backend and its strict model, and on the fake.

#include "osdkit/mock/conformance.h"

#include <string>

#include "osdkit/known_chips.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/simulated_osd_device.h"

namespace osdkit::mock {
namespace {

struct Setup {
  const char* name;
  sim::BoardOptions board;
};

void RegisterBackends() {
  const Setup setups[] = {
      {"McuBus", {}},
      {"LinuxBus", {.bus = {.profile = sim::kLinuxBus}}},
      {"DmaBusAcrossTheClockWrap",
       {.bus = {.profile = {.max_batch_bytes = 32},
                .completion = sim::Completion::kLater},
        .clock_start = Instant() + Micros(-60'000)}},
      {"ForgetfulChip",
       {.model = {.quirks = {.forgets_address_high = true,
                             .forgets_mode_after_run = true,
                             .drops_characters_near_vsync = true}}}},
  };
  for (const Capabilities& chip : KnownChips()) {
    for (const Setup& setup : setups) {
      RegisterConformanceSuite(
          std::string(chip.name) + "_" + setup.name, [&chip, setup] {
            return MakeSimulatedRig(chip.name, {.board = setup.board});
          });
    }
  }
}

void RegisterFake(const Capabilities& chip) {
  RegisterConformanceSuite(std::string(chip.name) + "_Fake",
                           [chip] { return MakeFakeRig(chip); });
}

void RegisterFakes() {
  for (const Capabilities& chip : KnownChips()) RegisterFake(chip);
  RegisterFake({.name = "bare",
                .pal_grid = {4, 12},
                .ntsc_grid = {4, 12},
                .glyphs = 128});

  Capabilities rich = {.name = "rich",
                       .pal_grid = {20, 53},
                       .ntsc_grid = {18, 50},
                       .glyphs = 512,
                       .max_clock = Megahertz(20)};
  for (const Feature feature : kAllFeatures) {
    rich.features = rich.features | Features{feature};
  }
  RegisterFake(rich);

  rich.name = "deaf";
  rich.features =
      rich.features - Features{Feature::kReadBack, Feature::kVideoDetection};
  RegisterFake(rich);
}

const bool kRegistered = (RegisterBackends(), RegisterFakes(), true);

}  // namespace
}  // namespace osdkit::mock
