#pragma once

#include <functional>

#include "osdkit/sim/board.h"

// The main() of each program here: `PROGRAM CHIP [PNG]`. Runs `firmware` on a
// strict model that has just been powered. Prints the screen and the glyphs
// that were stored, and on standard error the rules that were broken. Returns 1
// after a broken rule or a failure of `firmware`, and 2 for bad arguments.
int RunAndReport(
    int argc, char** argv,
    const std::function<osdkit::Status(osdkit::sim::Board&)>& firmware);
