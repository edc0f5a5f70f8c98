// A workload as the calls that an application makes in each frame.

#pragma once

#include <string>
#include <vector>

#include "osdkit/capabilities.h"
#include "osdkit/sim/chip_model.h"
#include "screens.h"

namespace osdkit::bench {

enum class Redraw {
  // Clear(), then every run.
  kEverything,
  // Spaces over what went, then the runs that are new.
  kChanges,
};
enum class Calls { kPrint, kPut };
enum class Placing { kByCell, kFromNearestCorner };

struct Application {
  // Null where nothing is drawn.
  const char* workload = nullptr;
  Redraw redraw = Redraw::kChanges;
  Calls calls = Calls::kPrint;
  Placing placing = Placing::kByCell;
  const Charset* charset = &kAsciiCharset;
};

// Neighbours in a row that one call draws.
struct Run {
  Place place;
  Style style;
  // What Put() is given, or what Print() comes to.
  std::vector<Glyph> glyphs;
  std::string text;

  friend bool operator==(const Run&, const Run&) = default;
};

struct Frame {
  std::vector<Run> runs;
  Screen shown;
};

// For Print(), a character of the charset stands in for each glyph code. What
// `chip` has no cell or attribute for is left out.
std::vector<Frame> FramesOf(const Application& application,
                            const Capabilities& chip);

// Throws std::runtime_error unless `chip` shows `frame`, with no rule broken.
void RequireShows(const sim::ChipModel& chip, const Frame& frame, Grid grid,
                  const Charset& charset);

}  // namespace osdkit::bench
