#include "osdkit/mock/test_device.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <ostream>
#include <utility>

#include "chips.h"
#include "draw_log.h"
#include "gtest/gtest.h"
#include "misreadings.h"
#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::mock {

namespace kit = internal::kit;

TestDevice::TestDevice(std::unique_ptr<Rig> rig, const DeviceOptions& options)
    : rig_(std::move(rig)),
      backend_(rig_->backend()),
      log_(std::make_unique<kit::DrawLog>(backend_)) {
  SetVideo(options.video);
  if (!options.initialized) return;
  if (const Status status = backend_.Init(); !status.ok()) {
    ADD_FAILURE() << "Init() failed on " << *this << ": " << status;
  }
  // A test is about the events that it causes.
  backend_.TakeEvents();
}

TestDevice::~TestDevice() {
  for (const std::string& rule : rig_->TakeBrokenRules()) {
    ADD_FAILURE() << "A datasheet rule was broken on " << *this << ":\n"
                  << rule;
  }
}

std::string TestDevice::name() const {
  return std::string(backend_.capabilities().name) + "_" +
         kit::VideoName(video_);
}

Screen TestDevice::shown() const {
  Screen screen(rig_->visible_grid(), charset());
  if (!rig_->display_on()) return screen;
  const auto* const rows = internal::WidgetAccess::DoubleRowsOf(backend_);
  kit::Misreadings misreadings(*rig_, backend_);
  for (int row = 0; row < screen.grid().rows; ++row) {
    for (int col = 0; col < screen.grid().ColsIn(row); ++col) {
      const Position at = {row, col};
      const Cell cell = rig_->cell(at);
      const std::optional<Position> drawn =
          rows != nullptr ? rows->DrawnAt(at) : at;
      screen.Set(at, cell, drawn ? log_->DrawnAt(*drawn) : 0);
      if (const auto seen = misreadings.Of(cell.glyph)) {
        screen.SetSeen(at, *seen);
      }
    }
  }
  return screen;
}

absl::Span<const Loss> TestDevice::losses() const { return log_->losses(); }

void TestDevice::ForgetLosses() { log_->ForgetLosses(); }

void TestDevice::SetVideo(std::optional<VideoStandard> video) {
  video_ = video;
  rig_->SetVideo(video);
}

void TestDevice::RunFor(std::chrono::duration<double, std::micro> length) {
  if (std::isnan(length.count()) || length > std::chrono::years(1)) {
    ADD_FAILURE() << "RunFor() takes at most a year";
    return;
  }
  if (length < Micros::zero()) length = {};
  auto left = std::chrono::round<std::chrono::microseconds>(length);
  // A step need not take any time, least of all one that fails.
  constexpr Micros kShortestWait{10};
  constexpr Micros kWaitAfterError = std::chrono::milliseconds(1);
  // The clock wraps, so the time left is counted down step by step.
  Instant last = clock().Now();
  for (;;) {
    const StepResult step = StepBackend(kUnlimited);
    const Instant now = clock().Now();
    const std::chrono::microseconds passed(now.micros - last.micros);
    if (left <= passed) return;
    left -= passed;
    last = now;
    const Micros least = step.status.ok() ? kShortestWait : kWaitAfterError;
    clock().Sleep(
        std::min<std::chrono::microseconds>(std::max(step.wait, least), left));
  }
}

DrawResult TestDevice::Clear() {
  const DrawResult result = backend_.Clear();
  log_->OnClear(result);
  if (result.ok()) unflushed_ = clearing_ = true;
  return result;
}

DrawResult TestDevice::Print(const Place& place, std::string_view text,
                             Style style) {
  const DrawResult result = backend_.Print(place, text, style);
  log_->OnPrint(place, text, style, result);
  if (result.ok()) unflushed_ = true;
  return result;
}

DrawResult TestDevice::Put(const Place& place, absl::Span<const Glyph> glyphs,
                           Style style) {
  const DrawResult result = backend_.Put(place, glyphs, style);
  log_->OnPut(place, glyphs, style, result);
  if (result.ok()) unflushed_ = true;
  return result;
}

Status TestDevice::Flush() {
  log_->EndFrame();
  clearing_ = false;
  if (next_failure_ != Cause::kOk) {
    backend_.Present();
    return std::exchange(next_failure_, Cause::kOk);
  }
  OSDKIT_TRY(backend_.Flush());
  unflushed_ = false;
  return {};
}

void TestDevice::Present() {
  log_->EndFrame();
  clearing_ = false;
  backend_.Present();
}

StepResult TestDevice::Step(Micros budget) {
  if (next_failure_ == Cause::kOk) return StepBackend(budget);
  if (!clearing_) log_->EndFrame();
  return {.status = std::exchange(next_failure_, Cause::kOk)};
}

StepResult TestDevice::StepBackend(Micros budget) {
  const StepResult step = backend_.Step(budget);
  // An application that never clears has no frames but its steps.
  if (!clearing_) {
    log_->EndFrame();
    if (step.done) unflushed_ = false;
  }
  return step;
}

const Capabilities& TestDevice::capabilities() const {
  return backend_.capabilities();
}
Grid TestDevice::grid() const { return backend_.grid(); }
Status TestDevice::Init() { return backend_.Init(); }
Status TestDevice::BeginInit() { return backend_.BeginInit(); }
Status TestDevice::SetCharset(const Charset& charset) {
  return backend_.SetCharset(charset);
}
const Charset& TestDevice::charset() const { return backend_.charset(); }
void TestDevice::SetStrictness(Strictness strictness) {
  backend_.SetStrictness(strictness);
}
Status TestDevice::Configure(const Settings& changes) {
  return backend_.Configure(changes);
}
Settings TestDevice::settings() const { return backend_.settings(); }
Status TestDevice::SetUpkeep(const Upkeep& upkeep) {
  return backend_.SetUpkeep(upkeep);
}
Health TestDevice::health() const { return backend_.health(); }
Events TestDevice::TakeEvents() { return backend_.TakeEvents(); }
GlyphMemory* TestDevice::glyph_memory() { return backend_.glyph_memory(); }
VideoInput* TestDevice::video_input() { return backend_.video_input(); }
RowBrightness* TestDevice::row_brightness() {
  return backend_.row_brightness();
}
RowSizes* TestDevice::row_sizes() { return backend_.row_sizes(); }
DisplayMemory* TestDevice::display_memory() {
  return backend_.display_memory();
}
RawAccess* TestDevice::raw_access() { return backend_.raw_access(); }

internal::WidgetObserver* TestDevice::widget_observer() { return log_.get(); }

internal::BufferedDevice* TestDevice::internal_buffer() {
  return internal::WidgetAccess::BufferOf(backend_);
}

std::ostream& operator<<(std::ostream& out, const TestDevice& osd) {
  return out << internal::EscapeForTerminal(osd.name());
}

}  // namespace osdkit::mock
