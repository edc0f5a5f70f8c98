// Draws a workload on any OsdDevice.

#pragma once

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "osdkit/capabilities.h"
#include "osdkit/device.h"
#include "osdkit/workloads/workload.h"

namespace osdkit::workloads {

// What every cell holds before the first frame.
inline constexpr Cell kBlankCell = {Glyph{' '}};

// Fails, with the line, on a glyph that the chip lacks or a cell off its
// largest grid. A chip whose font is ROM takes any workload.
absl::Status CheckFits(const Workload& workload, const Capabilities& chip);

// What `chip` shows for a workload's cell. Attributes that it lacks are
// dropped. Where its font is ROM the code is read as ASCII, and becomes a space
// if the ROM has no such character.
Cell Translate(Cell cell, const Capabilities& chip);

// Starts the device and flushes a screen full of kBlankCell. Waits.
Status StartReplay(OsdDevice& osd);

// Draws one frame's changes without flushing, and drops those off the grid.
Status DrawChanges(OsdDevice& osd, absl::Span<const Change> changes);

}  // namespace osdkit::workloads
