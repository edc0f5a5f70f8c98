#pragma once

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "arguments.h"
#include "osdkit/capabilities.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::cli {

// An error that says so if the chip's font is ROM.
absl::Status CheckHasGlyphMemory(const Capabilities& chip);

// Every glyph of the chip at --device.
absl::StatusOr<fonts::FontFile> ReadChipFont(const DeviceArgs& args);

}  // namespace osdkit::cli
