// Structs that may grow. A caller's is as large as ours or, from a later
// header, larger. Once one has grown, these must take its first size too.

#pragma once

#include <cstddef>

#include "osdkit_c.h"

namespace osdkit::internal::c {

// Whether the first `known_size` bytes of an argument hold all that it asks.
osdkit_status CheckStruct(const void* given, std::size_t given_size,
                          std::size_t known_size);

// Copies a result out, and zeroes the members that this release lacks.
osdkit_status WriteStruct(void* wanted, std::size_t wanted_size,
                          const void* known, std::size_t known_size);

}  // namespace osdkit::internal::c
