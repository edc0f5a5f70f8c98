#pragma once

#include <memory>
#include <string_view>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"

namespace osdkit::test {

// The backend for `chip`, for tests that need not compile the chips' traits.
std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Bus& bus,
                                      Clock& clock);

}  // namespace osdkit::test
