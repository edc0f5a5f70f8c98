#include "font.h"
#include "osdkit/known_chips.h"
#include "unplugged.h"

static_assert(kFont.size() >= 128);

int main() {
  return DriverMissesTheChip() && osdkit::FindChip("ms6469") != nullptr ? 0 : 1;
}
