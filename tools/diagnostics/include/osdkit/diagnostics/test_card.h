// Screens for checking by eye a chip that cannot be read.

#pragma once

#include "osdkit/device.h"
#include "osdkit/diagnostics/report.h"
#include "osdkit/status.h"

namespace osdkit::diagnostics {

inline constexpr int kCodesOnRomPage = 32;
inline constexpr int kRomPages = 4;

// Each replaces what was drawn, and needs a flush.
Status DrawTestCard(OsdDevice& osd);
// Rows of eight codes, each after its first code in hex. `page` is from 0.
Status DrawRomPage(OsdDevice& osd, int page);

// What the screens above are to settle about an MS6469.
Report QuestionsForMs6469();

}  // namespace osdkit::diagnostics
