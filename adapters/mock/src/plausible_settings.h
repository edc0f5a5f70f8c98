#pragma once

#include "osdkit/settings.h"

namespace osdkit::internal::kit {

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
