#pragma once

#include <string>
#include <string_view>

#include "osdkit/status.h"

namespace osdkit::cli {

// Writes "osdkit: message" to standard error, with control characters other
// than line ends escaped.
void Complain(std::string_view message);

// Says when a chip that is kept running begins to fail, or recovers.
void ReportChange(Status before, Status now);

// A chip's name as its datasheet writes it.
std::string DisplayName(std::string_view chip);

}  // namespace osdkit::cli
