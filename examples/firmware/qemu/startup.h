#pragma once

#include <cstddef>

namespace board {

// The deepest that the stack has been since reset.
std::size_t StackBytesUsed();

}  // namespace board
