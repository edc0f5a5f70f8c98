#pragma once

#include "osdkit/any_device.h"
#include "osdkit/at7456e.h"
#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/dp7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/status.h"

namespace two_vendors {

// Room for any chip that the factory may fit.
using FittedOsd =
    osdkit::AnyDevice<osdkit::At7456e, osdkit::Dp7456, osdkit::Ms6469>;

// What the strap resistor beside the chip says.
enum class Strap { k7456, kMs6469 };

// Puts the fitted chip's device into `osd`, and starts it.
osdkit::Status StartOsd(FittedOsd& osd, Strap strap, osdkit::Bus& bus,
                        osdkit::Clock& clock);

}  // namespace two_vendors
