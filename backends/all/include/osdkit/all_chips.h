#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/any_device.h"
#include "osdkit/at7456e.h"
#include "osdkit/dp7456.h"
#include "osdkit/max7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/traits.h"

namespace osdkit {

// Every chip that osdkit drives. Later releases may add to it.
using AllChips = ChipList<At7456e, Dp7456, Ms6469, Max7456>;

// Room for a device of any of them.
using AnyChipDevice = AllChips::Apply<AnyDevice>;

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
