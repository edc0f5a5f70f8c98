#pragma once

#include "command.h"

namespace osdkit::cli {

void AddCheckCommand(CLI::App& app);

}  // namespace osdkit::cli
