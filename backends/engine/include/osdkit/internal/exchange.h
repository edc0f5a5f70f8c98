#pragma once

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/internal/engine.h"
#include "osdkit/status.h"

namespace osdkit::internal {

// Sends the pending settings, then `bytes` under one select, and waits `busy`.
// It sends no cells, so that a user's sequence of raw accesses stays whole.
// Where the chip can be read, the answers replace `bytes`, of which there are 0
// to 32.
Status Exchange(Engine& engine, absl::Span<std::uint8_t> bytes,
                Micros32 busy = {}, Micros32 byte_gap = {});

}  // namespace osdkit::internal
