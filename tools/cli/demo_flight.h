#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

#include "absl/status/statusor.h"
#include "chosen_font.h"
#include "device_session.h"
#include "frame_pacer.h"
#include "screen_commands.h"

namespace osdkit::cli {

// The demo's application on one device.
class DemoFlight {
 public:
  static constexpr int kFps = 25;
  static constexpr std::chrono::milliseconds kFrameTime{1'000 / kFps};

  // `camera` is for a model.
  static absl::StatusOr<std::unique_ptr<DemoFlight>> Open(DemoArgs args,
                                                          sim::Video camera);

  // Tells `found` what font the chip has, if it was asked.
  absl::Status Start(std::ostream& found);
  absl::Status FlyFrame(int frame);
  absl::Status Finish(absl::Status outcome) {
    return session_.Finish(std::move(outcome));
  }

  // Null on real hardware, where the other two must not be called.
  const sim::ChipModel* model() { return session_.model(); }
  // Has the model lose power for a moment, from `frame` on.
  void PlanBrownOut(int frame) { brown_out_ = frame; }
  // What is happening to its supply at `frame`; empty for nothing.
  std::string SupplyAt(int frame) const;

  // Once it has started.
  const OsdDevice& osd() const { return *osd_; }

 private:
  DemoFlight(TextArgs setup, ChosenFont font, DeviceSession session);

  TextArgs setup_;
  ChosenFont font_;
  DeviceSession session_;
  OsdDevice* osd_ = nullptr;
  std::optional<FramePacer> pacer_;
  std::optional<int> brown_out_;
};

}  // namespace osdkit::cli
