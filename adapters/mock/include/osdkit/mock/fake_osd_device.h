#pragma once

#include <memory>
#include <string_view>

#include "osdkit/capabilities.h"
#include "osdkit/mock/rig.h"
#include "osdkit/mock/test_device.h"

namespace osdkit::mock {

// A screen in memory with a chip's limits: its grid, glyphs, attributes,
// charset, facets and ranges of settings. It has no registers, and so no
// raw_access(), and it notices a fault or new video at its very next step.
class FakeOsdDevice : public TestDevice {
 public:
  // A chip by name, such as "ms6469". Throws std::invalid_argument for an
  // unknown one.
  explicit FakeOsdDevice(std::string_view chip,
                         const DeviceOptions& options = {});

  // Any chip, also an invented one, which takes every plausible setting as it
  // is given. `chip` is copied, but not its charset. Throws
  // std::invalid_argument unless it has a PAL grid of at most 255x255, an NTSC
  // grid that is no larger, and at most 512 glyphs that cover its charset.
  explicit FakeOsdDevice(const Capabilities& chip,
                         const DeviceOptions& options = {});
};

// What stands behind a FakeOsdDevice. Throws as its constructor does.
std::unique_ptr<Rig> MakeFakeRig(const Capabilities& chip);

}  // namespace osdkit::mock
