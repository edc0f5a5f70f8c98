#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/fonts/image.h"
#include "tiles.h"

namespace osdkit::fonts {

struct FoundLayout {
  SheetLayout layout = {};
  // Set where the pixels leave room for doubt.
  std::optional<std::string> note = {};
};

// The one layout that explains the image's size and agrees with `options`.
// Where several do, the pixels around the glyphs decide.
absl::StatusOr<FoundLayout> FindSheetLayout(const Image& image,
                                            const ReadOptions& options);

}  // namespace osdkit::fonts
