#pragma once

#include <optional>
#include <string>

#include "absl/status/status.h"
#include "osdkit/device.h"
#include "osdkit/fonts/font_file.h"
#include "screen_commands.h"

namespace osdkit::cli {

// The font of --font, which must outlive the device. Without one, neither call
// does anything.
class ChosenFont {
 public:
  absl::Status Read(const std::string& path, const TextArgs& setup,
                    const DeviceArgs& device);
  absl::Status SetOn(OsdDevice& osd);

 private:
  std::optional<fonts::FontFile> file_;
  std::optional<Charset> charset_;
};

}  // namespace osdkit::cli
