#include "structs.h"

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "conversions.h"

namespace osdkit::internal::c {
namespace {

osdkit_status CheckSize(const void* data, std::size_t size,
                        std::size_t known_size) {
  // Past this it is no later struct, but some other size.
  constexpr std::size_t kLargest = 512;
  if (data == nullptr) return OSDKIT_NULL_POINTER;
  return size >= known_size && size <= kLargest ? OSDKIT_OK
                                                : OSDKIT_BAD_STRUCT_SIZE;
}

}  // namespace

osdkit_status CheckStruct(const void* given, std::size_t given_size,
                          std::size_t known_size) {
  OSDKIT_C_TRY(CheckSize(given, given_size, known_size));
  for (std::size_t at = known_size; at < given_size; ++at) {
    if (static_cast<const std::uint8_t*>(given)[at] != 0) {
      return OSDKIT_BAD_STRUCT_SIZE;
    }
  }
  return OSDKIT_OK;
}

osdkit_status WriteStruct(void* wanted, std::size_t wanted_size,
                          const void* known, std::size_t known_size) {
  OSDKIT_C_TRY(CheckSize(wanted, wanted_size, known_size));
  std::memset(wanted, 0, wanted_size);
  std::memcpy(wanted, known, known_size);
  return OSDKIT_OK;
}

}  // namespace osdkit::internal::c
