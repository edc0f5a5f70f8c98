#include "osdkit/known_chips.h"
#include "unplugged.h"

int main() {
  return DriverMissesTheChip() && osdkit::FindChip("ms6469") != nullptr ? 0 : 1;
}
