#include "demo_flight.h"

#include "absl/strings/str_cat.h"
#include "demo_application.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/host_status.h"
#include "text_setup.h"

namespace osdkit::cli {
namespace {

constexpr int kFramesWithoutPower = 12;
// A chip that cannot be read is only mended by the repaint.
constexpr int kFramesOfRepaint = 20;

}  // namespace

DemoFlight::DemoFlight(TextArgs setup, ChosenFont font, DeviceSession session)
    : setup_(std::move(setup)),
      font_(std::move(font)),
      session_(std::move(session)) {}

absl::StatusOr<std::unique_ptr<DemoFlight>> DemoFlight::Open(
    DemoArgs args, sim::Video camera) {
  ChosenFont font;
  OSDKIT_RETURN_IF_ERROR(font.Read(args.font, args.setup, args.device));
  // A model may as well start with the font that the demo looks best in.
  const bool is_font_free = args.font.empty() &&
                            !args.setup.charset.is_given() &&
                            args.device.model.sim_font.empty();
  const ModelStart start = {
      is_font_free ? CharsetChoice(kHudFontCharset) : args.setup.charset,
      camera};
  OSDKIT_ASSIGN_OR_RETURN(DeviceSession session,
                          DeviceSession::Open(args.device, start));
  if (session.model() != nullptr &&
      session.named_chip()->Has(Feature::kGlyphMemory)) {
    args.setup.charset = start.charset;
  }
  return std::unique_ptr<DemoFlight>(
      new DemoFlight(args.setup, std::move(font), std::move(session)));
}

absl::Status DemoFlight::Start(std::ostream& found) {
  OSDKIT_ASSIGN_OR_RETURN(osd_, session_.Device());
  // The brightest level that every chip has.
  OSDKIT_RETURN_IF_ERROR(osd_->Configure({.white_level = Percent{90}}));
  OSDKIT_RETURN_IF_ERROR(
      osd_->SetUpkeep({.repaint_period = kFramesOfRepaint * kFrameTime}));
  OSDKIT_RETURN_IF_ERROR(font_.SetOn(*osd_));
  OSDKIT_RETURN_IF_ERROR(StartForText(setup_, session_, found));
  pacer_.emplace(session_.connection().clock(), kFps);
  return absl::OkStatus();
}

absl::Status DemoFlight::FlyFrame(int frame) {
  if (frame == brown_out_)
    session_.model()->Brownout(kFramesWithoutPower * kFrameTime);
  session_.connection().Mark(absl::StrCat("frame ", frame));
  DrawDemo(*osd_, frame * kFrameTime);
  const Status flushed = osd_->Flush();
  if (SupplyAt(frame).empty()) OSDKIT_RETURN_IF_ERROR(flushed);
  if (pacer_) pacer_->AwaitNextFrame();
  return absl::OkStatus();
}

std::string DemoFlight::SupplyAt(int frame) const {
  if (!brown_out_ || frame < *brown_out_) return "";
  const int since = frame - *brown_out_;
  if (since < kFramesWithoutPower) return "brown-out";
  return since < kFramesWithoutPower + kFramesOfRepaint ? "power back" : "";
}

}  // namespace osdkit::cli
