#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/bus.h"
#include "osdkit/units.h"

namespace osdkit {

// What a Backend lists its chip's commands in. It is valid only during the call
// that is given it.
class Commands {
 public:
  // One command of 1 to 32 bytes, which are copied, under a chip select of its
  // own. The chip is then busy for `busy`, which counts as bus time. Another
  // size, or more than 65 ms, fails Init() with Cause::kInvalidArgument.
  virtual void Send(absl::Span<const std::uint8_t> bytes, Micros busy) = 0;
  void Send(absl::Span<const std::uint8_t> bytes) { Send(bytes, Micros()); }

 protected:
  ~Commands() = default;
};

// The same for start-up, which may also wait.
class StartUpCommands : public Commands {
 public:
  // Sends nothing for at least `length`, which may be up to a day. The bus is
  // free meanwhile, and Step() returns.
  virtual void Wait(Micros length) = 0;

 protected:
  ~StartUpCommands() = default;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
