#pragma once

#include "osdkit/internal/prologue.inc"

#include "osdkit/blanking.h"
#include "osdkit/pins.h"

namespace osdkit {

// How a board connects an AT7456E, DP7456 or MAX7456. What is pointed to must
// outlive the device.
struct Options7456 {
  // Where RESET is wired, Init() holds it low for 50 ms before its software
  // reset, and upkeep does after each second that the chip is missing.
  OutputPin* reset_pin = nullptr;
  // Keeps display writes inside vertical blanking; null writes at any time.
  Blanking* blanking = nullptr;
  // Skips writes to registers that already hold the value, on a chip that
  // passes Init()'s test of it. False sends only what shipping drivers send.
  bool lean_writes = true;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
