// What print, show and demo share: a device on which text can be read.

#pragma once

#include <ostream>

#include "absl/status/status.h"
#include "device_session.h"
#include "osdkit/device.h"
#include "screen_commands.h"

namespace osdkit::cli {

// A model starts with a font and a camera that suit the options.
ModelStart ModelFor(const TextArgs& args);

// Starts the device in the video standard and the charset of `args`. Without a
// charset it goes by the chip's font, and tells `found` what that is.
absl::Status StartForText(const TextArgs& args, DeviceSession& session,
                          std::ostream& found);

// The device's charset if it has icons or another script, by which a model's
// screen is then read. Any other may be a wrong guess, which is better seen.
const Charset* CharsetBeyondAscii(const OsdDevice& osd);

}  // namespace osdkit::cli
