// Makes osdkit's types readable in test failures. The wording may change
// between releases.

#pragma once

#include <iosfwd>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/device.h"

namespace osdkit {

std::ostream& operator<<(std::ostream& out, Cause cause);
std::ostream& operator<<(std::ostream& out, Status status);
std::ostream& operator<<(std::ostream& out, const DrawResult& result);
std::ostream& operator<<(std::ostream& out, const StepResult& result);

std::ostream& operator<<(std::ostream& out, Glyph glyph);
std::ostream& operator<<(std::ostream& out, Style style);
std::ostream& operator<<(std::ostream& out, Cell cell);
std::ostream& operator<<(std::ostream& out, Position position);
std::ostream& operator<<(std::ostream& out, Grid grid);
std::ostream& operator<<(std::ostream& out, const Place& place);
std::ostream& operator<<(std::ostream& out, const Charset& charset);

std::ostream& operator<<(std::ostream& out, Feature feature);
std::ostream& operator<<(std::ostream& out, Features features);
std::ostream& operator<<(std::ostream& out, VideoStandard standard);
std::ostream& operator<<(std::ostream& out, const Capabilities& chip);

std::ostream& operator<<(std::ostream& out, Hertz frequency);
std::ostream& operator<<(std::ostream& out, Percent percent);
std::ostream& operator<<(std::ostream& out, Offset offset);
std::ostream& operator<<(std::ostream& out, BlinkRate rate);
std::ostream& operator<<(std::ostream& out, BlinkTiming timing);
std::ostream& operator<<(std::ostream& out, Background background);
std::ostream& operator<<(std::ostream& out, StandardChoice choice);
std::ostream& operator<<(std::ostream& out, SyncSource source);
std::ostream& operator<<(std::ostream& out, const Settings& settings);
std::ostream& operator<<(std::ostream& out, Strictness strictness);
std::ostream& operator<<(std::ostream& out, RowLevels levels);
std::ostream& operator<<(std::ostream& out, RowSize size);

std::ostream& operator<<(std::ostream& out, Upkeep upkeep);
std::ostream& operator<<(std::ostream& out, ChipState state);
std::ostream& operator<<(std::ostream& out, const Health& health);
std::ostream& operator<<(std::ostream& out, Events events);
std::ostream& operator<<(std::ostream& out, VideoStatus status);
std::ostream& operator<<(std::ostream& out, const GlyphProgress& progress);

std::ostream& operator<<(std::ostream& out, Instant instant);
std::ostream& operator<<(std::ostream& out, const Batch& batch);

}  // namespace osdkit
