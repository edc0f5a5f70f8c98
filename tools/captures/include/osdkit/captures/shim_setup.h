// The arguments of osdkit_shim_init().

#pragma once

#include <cstdint>
#include <string_view>

#include "osdkit/captures/chip_check.h"
#include "osdkit_shim.h"

namespace osdkit::captures {

inline osdkit_shim_chip ShimChipOf(std::string_view chip) {
  if (chip == "at7456e") return OSDKIT_SHIM_AT7456E;
  return chip == "dp7456" ? OSDKIT_SHIM_DP7456 : OSDKIT_SHIM_ANY_CHIP;
}

inline std::uint8_t ShimFlagsOf(const CheckOptions& options) {
  std::uint8_t flags = 0;
  if (options.mask_at7456e_bits) flags |= OSDKIT_SHIM_MASK_AT7456E_BITS;
  if (options.auto_black_level) flags |= OSDKIT_SHIM_AUTO_BLACK_LEVEL;
  return flags;
}

}  // namespace osdkit::captures
