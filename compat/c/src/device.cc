// Starting, sending, and what a device tells of itself.

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "conversions.h"
#include "osdkit/raw_screen.h"
#include "osdkit_c.h"
#include "structs.h"

namespace c = osdkit::internal::c;

namespace {

osdkit_grid GridToC(const osdkit::Grid& grid) { return {grid.rows, grid.cols}; }

osdkit_features FeaturesToC(osdkit::Features features) {
  osdkit_features bits = 0;
  for (const osdkit::Feature feature : osdkit::kAllFeatures) {
    if (features.Has(feature)) bits |= 1U << static_cast<unsigned>(feature);
  }
  return bits;
}

}  // namespace

extern "C" {

osdkit_status osdkit_get_capabilities(const osdkit_device* osd,
                                      osdkit_capabilities* capabilities,
                                      size_t size) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  const osdkit::Capabilities& chip = c::DeviceOf(osd).capabilities();
  osdkit_capabilities known = {.name = {},
                               .pal_grid = GridToC(chip.pal_grid),
                               .ntsc_grid = GridToC(chip.ntsc_grid),
                               .glyphs = chip.glyphs,
                               .reserved_glyphs = chip.reserved_glyphs,
                               .volatile_glyphs = chip.volatile_glyphs,
                               .features = FeaturesToC(chip.features),
                               .max_clock_hz = chip.max_clock.value};
  std::copy_n(chip.name.begin(),
              std::min(chip.name.size(), sizeof known.name - 1), known.name);
  return c::WriteStruct(capabilities, size, &known, sizeof known);
}

osdkit_status osdkit_get_grid(const osdkit_device* osd, osdkit_grid* grid) {
  if (osd == nullptr || grid == nullptr) return OSDKIT_NULL_POINTER;
  *grid = GridToC(c::DeviceOf(osd).grid());
  return OSDKIT_OK;
}

osdkit_status osdkit_init(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(c::DeviceOf(osd).Init());
}

osdkit_status osdkit_begin_init(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(c::DeviceOf(osd).BeginInit());
}

osdkit_status osdkit_flush(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(c::DeviceOf(osd).Flush());
}

osdkit_status osdkit_present(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  c::DeviceOf(osd).Present();
  return OSDKIT_OK;
}

osdkit_status osdkit_step(osdkit_device* osd, uint32_t budget_us, bool* done,
                          uint32_t* wait_us) {
  const osdkit::Micros budget =
      budget_us > INT32_MAX ? osdkit::kUnlimited : osdkit::Micros(budget_us);
  const osdkit::StepResult step =
      osd != nullptr ? c::DeviceOf(osd).Step(budget) : osdkit::StepResult();
  if (done != nullptr) *done = step.done;
  if (wait_us != nullptr) *wait_us = static_cast<uint32_t>(step.wait.count());
  return osd != nullptr ? c::ToC(step.status) : OSDKIT_NULL_POINTER;
}

osdkit_status osdkit_force_repaint(osdkit_device* osd) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(osdkit::ForceRepaint(c::DeviceOf(osd)));
}

osdkit_status osdkit_set_upkeep(osdkit_device* osd, uint32_t check_period_us,
                                uint32_t repaint_period_us) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  return c::ToC(c::DeviceOf(osd).SetUpkeep(
      {.check_period = osdkit::Micros(check_period_us),
       .repaint_period = osdkit::Micros(repaint_period_us)}));
}

osdkit_status osdkit_get_health(const osdkit_device* osd, osdkit_health* health,
                                size_t size) {
  if (osd == nullptr) return OSDKIT_NULL_POINTER;
  const osdkit::Health now = c::DeviceOf(osd).health();
  const osdkit_health known = {
      .state = static_cast<osdkit_chip_state>(now.state),
      .last_fault = c::ToC(now.last_fault),
      .bus_errors = now.bus_errors,
      .failed_checks = now.failed_checks,
      .recoveries = now.recoveries,
      .lean_writes = now.lean_writes,
      .slow_clock = now.slow_clock,
      .reserved = {}};
  return c::WriteStruct(health, size, &known, sizeof known);
}

osdkit_status osdkit_get_video(osdkit_device* osd, osdkit_video* video) {
  if (osd == nullptr || video == nullptr) return OSDKIT_NULL_POINTER;
  const osdkit::VideoInput* const facet = c::DeviceOf(osd).video_input();
  if (facet == nullptr) return OSDKIT_UNSUPPORTED;
  const auto input = facet->status().input;
  *video = !input                                  ? OSDKIT_VIDEO_NONE
           : *input == osdkit::VideoStandard::kPal ? OSDKIT_VIDEO_PAL
                                                   : OSDKIT_VIDEO_NTSC;
  return OSDKIT_OK;
}

osdkit_status osdkit_take_events(osdkit_device* osd, osdkit_events* events) {
  if (osd == nullptr || events == nullptr) return OSDKIT_NULL_POINTER;
  const osdkit::Events taken = c::DeviceOf(osd).TakeEvents();
  *events = 0;
  if (taken.video_lost) *events |= OSDKIT_EVENT_VIDEO_LOST;
  if (taken.video_found) *events |= OSDKIT_EVENT_VIDEO_FOUND;
  if (taken.grid_changed) *events |= OSDKIT_EVENT_GRID_CHANGED;
  if (taken.chip_lost) *events |= OSDKIT_EVENT_CHIP_LOST;
  if (taken.recovered) *events |= OSDKIT_EVENT_RECOVERED;
  if (taken.font_failed) *events |= OSDKIT_EVENT_FONT_FAILED;
  if (taken.font_unknown) *events |= OSDKIT_EVENT_FONT_UNKNOWN;
  return OSDKIT_OK;
}

}  // extern "C"
