#include "osdkit/mock/loss.h"

#include <ostream>

namespace osdkit::mock {

std::ostream& operator<<(std::ostream& out, LossKind kind) {
  switch (kind) {
    case LossKind::kClipped:
      return out << "clipped";
    case LossKind::kDroppedAttribute:
      return out << "dropped attribute";
    case LossKind::kMissingCharacter:
      return out << "missing character";
    case LossKind::kOverdrawn:
      return out << "overdrawn";
    case LossKind::kRefused:
      return out << "refused";
  }
  return out << "unknown";
}

std::ostream& operator<<(std::ostream& out, const Loss& loss) {
  out << loss.kind << ": " << loss.description;
  return loss.count == 1 ? out : out << " (" << loss.count << " times)";
}

}  // namespace osdkit::mock
