#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"

namespace osdkit::reliability {

// The transmit buffer that is the default on an MCU, or on Linux.
enum class Buffer : std::uint8_t { kSmall, kWholeFrame };

std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Buffer buffer,
                                      Bus& bus, Clock& clock);

}  // namespace osdkit::reliability
