#include <chrono>
#include <iostream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "demo_application.h"
#include "device_session.h"
#include "frame_pacer.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/known_chips.h"
#include "osdkit/sim/image.h"
#include "screen_commands.h"
#include "terminal.h"
#include "text_setup.h"

namespace osdkit::cli {
namespace {

constexpr int kFps = 25;
constexpr const char* kShownChips[] = {"at7456e", "dp7456", "ms6469"};

absl::Status Fly(const DemoArgs& args, DeviceSession& session,
                 std::ostream& found) {
  OSDKIT_ASSIGN_OR_RETURN(OsdDevice* const osd, session.Device());
  // The brightest level that every chip has.
  OSDKIT_RETURN_IF_ERROR(osd->Configure({.white_level = Percent{90}}));
  OSDKIT_RETURN_IF_ERROR(StartForText(args.setup, session, found).status());
  FramePacer pacer(session.connection().clock(), kFps);
  for (int frame = 0; frame < args.seconds * kFps; ++frame) {
    session.connection().Mark(absl::StrCat("frame ", frame));
    DrawDemo(*osd, std::chrono::milliseconds(frame * 1'000 / kFps));
    OSDKIT_RETURN_IF_ERROR(osd->Flush());
    pacer.AwaitNextFrame();
  }
  return absl::OkStatus();
}

absl::Status RunOnDevice(const DemoArgs& args) {
  const auto job = [&](DeviceSession& session) {
    OSDKIT_RETURN_IF_ERROR(Fly(args, session, std::cout));
    if (const sim::ChipModel* chip = session.model()) {
      std::cout << FramedScreens({chip});
    }
    return absl::OkStatus();
  };
  return DeviceSession::Run(args.device, job, ModelFor(args.setup));
}

// The MS6469 ignores the options that it would refuse.
absl::StatusOr<DeviceSession> RunOnModel(DemoArgs args, const char* chip) {
  args.device.device = absl::StrCat("sim:", chip);
  args.device.model.png.clear();
  const ModelStart start = ModelFor(args.setup);
  if (!FindChip(chip)->Has(Feature::kGlyphMemory)) {
    args.setup = {};
    args.device.model.sim_font.clear();
  }
  OSDKIT_ASSIGN_OR_RETURN(DeviceSession session,
                          DeviceSession::Open(args.device, start));
  std::ostringstream unheard;
  OSDKIT_RETURN_IF_ERROR(session.Finish(Fly(args, session, unheard)));
  return session;
}

absl::Status WriteSideBySide(const std::vector<const sim::ChipModel*>& chips,
                             const std::string& path) {
  std::vector<sim::Panel> panels;
  panels.reserve(chips.size());
  for (const sim::ChipModel* chip : chips) {
    panels.push_back({sim::Render(*chip),
                      absl::StrCat(DisplayName(chip->name()), " (simulated)")});
  }
  return sim::WritePng(sim::SideBySide(panels), path);
}

}  // namespace

absl::Status RunDemo(const DemoArgs& args) {
  if (!args.device.device.empty()) return RunOnDevice(args);
  if (!args.device.model.trace.empty() || !args.device.chip.empty()) {
    return absl::InvalidArgumentError(
        "--trace and --chip are about one chip; choose it with --device");
  }
  std::vector<DeviceSession> sessions;
  std::vector<const sim::ChipModel*> chips;
  for (const char* chip : kShownChips) {
    OSDKIT_ASSIGN_OR_RETURN(DeviceSession session, RunOnModel(args, chip));
    chips.push_back(session.model());
    sessions.push_back(std::move(session));
  }
  std::cout << FramedScreens(chips);
  const std::string& png = args.device.model.png;
  return png.empty() ? absl::OkStatus() : WriteSideBySide(chips, png);
}

}  // namespace osdkit::cli
