#pragma once

#include <chrono>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/mock/loss.h"
#include "osdkit/mock/printers.h"
#include "osdkit/mock/rig.h"
#include "osdkit/mock/screen.h"

namespace osdkit::internal::kit {
class DrawLog;
}  // namespace osdkit::internal::kit

namespace osdkit::mock {

// How a device under test starts.
struct DeviceOptions {
  // The camera's signal; empty for none.
  std::optional<VideoStandard> video = VideoStandard::kPal;
  // Whether the constructor calls Init(). Its failure fails the test.
  bool initialized = true;
};

// An OsdDevice that a test can look behind: what FakeOsdDevice and
// SimulatedOsdDevice share, and what the matchers take. Time is simulated, so
// no call really waits.
class TestDevice : public OsdDevice {
 public:
  // `rig` is not null.
  explicit TestDevice(std::unique_ptr<Rig> rig,
                      const DeviceOptions& options = {});
  TestDevice(const TestDevice&) = delete;
  TestDevice& operator=(const TestDevice&) = delete;
  // Fails the test for each broken rule that was not taken from rig().
  virtual ~TestDevice();

  // The chip and the camera's signal, such as "ms6469_pal".
  std::string name() const;

  // What has reached the chip, read through charset() unless a glyph is
  // recognisably another character. It is blank while the overlay is off.
  Screen shown() const;
  // Whether something was drawn that no flush or step has finished sending.
  bool unflushed() const { return unflushed_; }

  // What drawing has lost so far, oldest first. Valid until the next draw.
  absl::Span<const Loss> losses() const;
  void ForgetLosses();

  // The next Flush() or Step() sends nothing and fails with `cause`.
  void FailNextFlush(Cause cause = Cause::kBusError) { next_failure_ = cause; }
  // Lasts until Fault::kNone.
  void SetFault(Fault fault) { rig_->SetFault(fault); }
  // Changes the camera's signal, or unplugs it. A real backend takes some
  // frames to notice: call RunFor(), or run the application's loop.
  void SetVideo(std::optional<VideoStandard> video);

  // Lets time pass, calling Step() whenever the device asks for it. More than
  // a year fails the test.
  void RunFor(std::chrono::duration<double, std::micro> length);
  // The device's clock. Its Sleep() lets time pass without any Step().
  Clock& clock() { return rig_->clock(); }

  // What stands behind the device, which owns it.
  Rig& rig() { return *rig_; }
  const Rig& rig() const { return *rig_; }

  // OsdDevice, passed on to the rig's backend.
  using OsdDevice::Print;
  using OsdDevice::Put;
  using OsdDevice::SetCharset;
  const Capabilities& capabilities() const override;
  Grid grid() const override;
  Status Init() override;
  Status BeginInit() override;
  DrawResult Clear() override;
  DrawResult Print(const Place& place, std::string_view text,
                   Style style) override;
  DrawResult Put(const Place& place, absl::Span<const Glyph> glyphs,
                 Style style) override;
  Status Flush() override;
  void Present() override;
  StepResult Step(Micros budget) override;
  Status SetCharset(const Charset& charset) override;
  const Charset& charset() const override;
  void SetStrictness(Strictness strictness) override;
  Status Configure(const Settings& changes) override;
  Settings settings() const override;
  Status SetUpkeep(const Upkeep& upkeep) override;
  Health health() const override;
  Events TakeEvents() override;
  GlyphMemory* glyph_memory() override;
  VideoInput* video_input() override;
  RowBrightness* row_brightness() override;
  RowSizes* row_sizes() override;
  DisplayMemory* display_memory() override;
  RawAccess* raw_access() override;

 private:
  internal::WidgetObserver* widget_observer() override;
  internal::BufferedDevice* internal_buffer() override;
  StepResult StepBackend(Micros budget);

  std::unique_ptr<Rig> rig_;
  OsdDevice& backend_;
  std::unique_ptr<internal::kit::DrawLog> log_;
  std::optional<VideoStandard> video_;
  Cause next_failure_ = Cause::kOk;
  bool unflushed_ = false;
  // Clear() has been called, and Present() has not.
  bool clearing_ = false;
};

// Prints name().
std::ostream& operator<<(std::ostream& out, const TestDevice& osd);

}  // namespace osdkit::mock
