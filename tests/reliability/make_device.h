#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"
#include "osdkit/options7456.h"

namespace osdkit::reliability {

// The transmit buffer that is the default on an MCU, or on Linux.
enum class Buffer : std::uint8_t { kSmall, kWholeFrame };

// An MS6469 takes none of `options`.
std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Buffer buffer,
                                      Bus& bus, Clock& clock,
                                      const Options7456& options);

}  // namespace osdkit::reliability
