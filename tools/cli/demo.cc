#include <iostream>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "animated_png.h"
#include "demo_flight.h"
#include "framed_screens.h"
#include "live_view.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/known_chips.h"
#include "osdkit/sim/image.h"
#include "screen_commands.h"
#include "terminal.h"
#include "text_setup.h"

namespace osdkit::cli {
namespace {

using Flights = std::vector<std::unique_ptr<DemoFlight>>;

constexpr const char* kShownChips[] = {"at7456e", "dp7456", "ms6469"};
constexpr int kUsualSeconds = 2;
constexpr int kWatchedSeconds = 5;
constexpr int kMostRecordedSeconds = 60;
constexpr int kFramesPerRecordedFrame = 2;

// The MS6469 ignores the options that it would refuse.
DemoArgs OnModel(DemoArgs args, const char* chip) {
  args.device.device = absl::StrCat("sim:", chip);
  args.device.model.png.clear();
  if (!FindChip(chip)->Has(Feature::kGlyphMemory)) {
    args.setup = {};
    args.font.clear();
    args.device.model.sim_font.clear();
  }
  return args;
}

absl::StatusOr<Flights> OpenFlights(const DemoArgs& args) {
  const sim::Video video = ModelFor(args.setup).video;
  Flights flights;
  if (!args.device.device.empty()) {
    OSDKIT_ASSIGN_OR_RETURN(flights.emplace_back(),
                            DemoFlight::Open(args, video));
    return flights;
  }
  if (!args.device.model.trace.empty() || !args.device.chip.empty()) {
    return absl::InvalidArgumentError(
        "--trace and --chip are about one chip; choose it with --device");
  }
  for (const char* chip : kShownChips) {
    OSDKIT_ASSIGN_OR_RETURN(flights.emplace_back(),
                            DemoFlight::Open(OnModel(args, chip), video));
  }
  return flights;
}

// The first chip's charset has the codes of those after it.
std::string ScreensOf(const Flights& flights) {
  std::vector<const sim::ChipModel*> chips;
  for (const auto& flight : flights) chips.push_back(flight->model());
  return FramedScreens(chips, CharsetBeyondAscii(flights.front()->osd()));
}

sim::Image PictureOf(const Flights& flights, sim::BlinkPhase phase,
                     const std::string& supply) {
  std::vector<sim::Panel> panels;
  for (const auto& flight : flights) {
    panels.push_back(
        {sim::Render(*flight->model(), phase),
         absl::StrCat(DisplayName(flight->model()->name()), " (simulated)",
                      supply.empty() ? "" : ": ", supply)});
  }
  return sim::SideBySide(panels);
}

// Those who follow the flight, and see a brown-out if it is long enough.
struct Audience {
  std::optional<LiveView> terminal;
  std::optional<AnimatedPng> recording;
};

absl::Status Fly(const DemoArgs& args, const Flights& flights,
                 Audience& audience) {
  std::ostringstream unheard;
  for (const auto& flight : flights) {
    OSDKIT_RETURN_IF_ERROR(
        flight->Start(flights.size() == 1 ? std::cout : unheard));
  }
  const bool is_followed = audience.terminal || audience.recording;
  const int seconds =
      args.seconds.value_or(is_followed ? kWatchedSeconds : kUsualSeconds);
  const int frames = seconds * DemoFlight::kFps;
  if (is_followed && seconds >= kUsualSeconds) {
    for (const auto& flight : flights) flight->PlanBrownOut(frames / 3);
  }
  for (int frame = 0; frame < frames; ++frame) {
    for (const auto& flight : flights)
      OSDKIT_RETURN_IF_ERROR(flight->FlyFrame(frame));
    const std::string supply = flights.front()->SupplyAt(frame);
    if (audience.terminal) {
      audience.terminal->Show(ScreensOf(flights) + supply + "\n",
                              frame * DemoFlight::kFrameTime);
    }
    if (audience.recording && frame % kFramesPerRecordedFrame == 0) {
      OSDKIT_RETURN_IF_ERROR(audience.recording->Add(
          PictureOf(flights, sim::BlinkPhase::kCurrent, supply)));
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status RunDemo(const DemoArgs& args) {
  const bool on_models = args.device.device.empty() || IsModel(args.device);
  Audience audience;
  std::optional<internal::OutputFile> file;
  if (!args.record.empty()) {
    if (!on_models)
      return absl::InvalidArgumentError(
          "--record needs a model: --device sim:CHIP");
    if (args.seconds > kMostRecordedSeconds) {
      return absl::InvalidArgumentError(absl::StrCat(
          "--record takes at most ", kMostRecordedSeconds, " seconds"));
    }
    OSDKIT_ASSIGN_OR_RETURN(file, internal::OutputFile::Create(args.record));
    audience.recording.emplace(kFramesPerRecordedFrame *
                               DemoFlight::kFrameTime);
  }
  // A trace is the same wherever the output goes.
  if (on_models && args.device.model.trace.empty() && LiveView::IsPossible())
    audience.terminal.emplace();

  OSDKIT_ASSIGN_OR_RETURN(const Flights flights, OpenFlights(args));
  absl::Status outcome = Fly(args, flights, audience);
  if (audience.terminal) audience.terminal->Erase();
  if (on_models && outcome.ok()) std::cout << ScreensOf(flights);
  for (const auto& flight : flights) outcome = flight->Finish(outcome);
  OSDKIT_RETURN_IF_ERROR(outcome);

  if (file && audience.recording) {
    file->stream() << audience.recording->Bytes();
    OSDKIT_RETURN_IF_ERROR(file->Commit());
  }
  const std::string& png = args.device.model.png;
  if (png.empty() || flights.size() == 1) return absl::OkStatus();
  return sim::WritePng(PictureOf(flights, sim::BlinkPhase::kShown, ""), png);
}

}  // namespace osdkit::cli
