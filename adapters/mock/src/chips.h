// The chips by name. Only chips.cc compiles the backends' headers.

#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"

namespace osdkit::internal::kit {

// Both throw std::invalid_argument, with the known names, for another name.
const Capabilities& ChipNamed(std::string_view name);
std::shared_ptr<OsdDevice> MakeBackend(std::string_view name, Bus& bus,
                                       Clock& clock);

// "pal", "ntsc" or "no_video", for the names of tests and files.
std::string VideoName(std::optional<VideoStandard> video);

}  // namespace osdkit::internal::kit
