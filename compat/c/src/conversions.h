// What every file of the C API needs to cross between the two languages.

#pragma once

#include <cstddef>
#include <cstdint>

#include "osdkit/device.h"
#include "osdkit_c.h"

// Returns the status of `expression` from the enclosing function if it failed.
#define OSDKIT_C_TRY(expression)                                            \
  do {                                                                      \
    if (const osdkit_status failure = (expression); failure != OSDKIT_OK) { \
      return failure;                                                       \
    }                                                                       \
  } while (false)

namespace osdkit::internal::c {

// The way back from CHandle().
inline OsdDevice& DeviceOf(osdkit_device* osd) {
  return *reinterpret_cast<OsdDevice*>(osd);
}
inline const OsdDevice& DeviceOf(const osdkit_device* osd) {
  return *reinterpret_cast<const OsdDevice*>(osd);
}

// Each C enumeration has the numbers of its C++ one, which a test checks.
inline osdkit_status ToC(Status status) {
  return static_cast<osdkit_status>(status.cause());
}

template <typename Storage>
osdkit_status CheckStorage(const Storage* storage, std::size_t size) {
  if (storage == nullptr) return OSDKIT_NULL_POINTER;
  if (size < sizeof(Storage)) return OSDKIT_STORAGE_TOO_SMALL;
  // It may be an array of bytes, cast.
  const void* volatile address = storage;
  return reinterpret_cast<std::uintptr_t>(address) % alignof(Storage) == 0
             ? OSDKIT_OK
             : OSDKIT_STORAGE_MISALIGNED;
}

}  // namespace osdkit::internal::c
