// The list of chips at run time, for code that should not compile Boost.Hana.

#pragma once

#include "osdkit/internal/prologue.inc"

#include <string_view>

#include "absl/types/span.h"
#include "osdkit/capabilities.h"

namespace osdkit {

// The capabilities of each of AllChips, in its order.
absl::Span<const Capabilities> KnownChips();

// The chip with this Capabilities::name, or null.
const Capabilities* FindChip(std::string_view name);

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
