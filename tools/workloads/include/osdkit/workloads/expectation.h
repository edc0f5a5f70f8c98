// .expect files: what a chip must end up with.

#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"

namespace osdkit::workloads {

// Two files with the same content are equal, however their lines are cut.
struct Expectation {
  // By row and column. Cells that are not listed are blank.
  std::map<std::pair<int, int>, Cell> cells = {};
  std::map<Glyph, GlyphBitmap> glyphs = {};

  friend bool operator==(const Expectation&, const Expectation&) = default;
};

// No bytes at all stand for a blank screen. An error names the file and the
// line.
absl::StatusOr<Expectation> LoadExpectation(const std::string& path);
absl::StatusOr<Expectation> ParseExpectation(std::string_view name,
                                             std::string_view bytes);

}  // namespace osdkit::workloads
