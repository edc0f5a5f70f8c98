#pragma once

#include "osdkit/settings.h"

namespace osdkit::internal::kit {

// Calls `visit(name, pointer_to_member)` for each field of Settings.
template <typename Visitor>
void ForEachSetting(Visitor visit) {
  visit("visible", &Settings::visible);
  visit("offset", &Settings::offset);
  visit("blink_rate", &Settings::blink_rate);
  visit("software_blink", &Settings::software_blink);
  visit("background", &Settings::background);
  visit("white_level", &Settings::white_level);
  visit("black_level", &Settings::black_level);
  visit("grey_level", &Settings::grey_level);
  visit("blink_timing", &Settings::blink_timing);
  visit("video_standard", &Settings::video_standard);
  visit("sync_source", &Settings::sync_source);
  visit("pixel_edge_time", &Settings::pixel_edge_time);
  visit("insertion_time", &Settings::insertion_time);
  visit("auto_black_level", &Settings::auto_black_level);
  visit("video_output", &Settings::video_output);
  visit("show_at_vsync", &Settings::show_at_vsync);
  visit("standby", &Settings::standby);
}

// A plausible value for every field.
inline constexpr Settings kPlausibleSettings = {
    .visible = true,
    .offset = Offset(),
    .blink_rate = BlinkRate::kMedium,
    .software_blink = false,
    .background = Background::kNone,
    .white_level = Percent{100},
    .black_level = Percent{0},
    .grey_level = Percent{28},
    .blink_timing = BlinkTiming{12, 4},
    .video_standard = StandardChoice::kAuto,
    .sync_source = SyncSource::kAuto,
    .pixel_edge_time = Nanos(60),
    .insertion_time = Nanos(75),
    .auto_black_level = true,
    .video_output = true,
    .show_at_vsync = false,
    .standby = false,
};

}  // namespace osdkit::internal::kit
