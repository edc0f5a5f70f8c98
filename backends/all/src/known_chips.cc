#include "osdkit/known_chips.h"

#include <string_view>

#include "osdkit/all_chips.h"

namespace osdkit {
namespace {

template <typename... Chips>
struct Table {
  static constexpr Capabilities kEntries[] = {CapabilitiesOf<Chips>()...};
};

}  // namespace

absl::Span<const Capabilities> KnownChips() {
  return AllChips::Apply<Table>::kEntries;
}

const Capabilities* FindChip(std::string_view name) {
  for (const Capabilities& chip : KnownChips()) {
    if (chip.name == name) return &chip;
  }
  return nullptr;
}

}  // namespace osdkit
