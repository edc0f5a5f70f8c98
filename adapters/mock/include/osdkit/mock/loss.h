#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include "osdkit/layout.h"

namespace osdkit::mock {

// How something that was drawn failed to reach the viewer. Later releases may
// append kinds.
enum class LossKind : std::uint8_t {
  // Cells fell outside the grid.
  kClipped,
  // The chip lacks an attribute.
  kDroppedAttribute,
  // A character became the placeholder.
  kMissingCharacter,
  // A draw replaced characters of an earlier draw of the same frame.
  kOverdrawn,
  // The call failed, and drew nothing.
  kRefused,
};

// One kind of loss from one drawing call.
struct Loss {
  LossKind kind = {};
  // The call and what it lost, for people.
  std::string description = {};
  // Where on the grid it shows; for clipped text, the last cell that fits.
  std::vector<Position> cells = {};
  // How often the same call lost the same thing.
  int count = 1;
};

// For people; the wording may change between releases.
std::ostream& operator<<(std::ostream& out, LossKind kind);
std::ostream& operator<<(std::ostream& out, const Loss& loss);

}  // namespace osdkit::mock
