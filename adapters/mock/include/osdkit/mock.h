// The whole test kit. A test that includes only the headers it uses compiles
// faster.

#pragma once

#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/conformance.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/matchers.h"
#include "osdkit/mock/mock_facets.h"
#include "osdkit/mock/mock_osd_device.h"
#include "osdkit/mock/mock_ports.h"
#include "osdkit/mock/printers.h"
#include "osdkit/mock/simulated_osd_device.h"
