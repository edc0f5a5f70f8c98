#include "osdkit/mock/printers.h"

#include <cstddef>
#include <cstdlib>
#include <initializer_list>
#include <ostream>
#include <utility>

#include "absl/strings/str_format.h"
#include "osdkit/ascii_font.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/settings_fields.h"

namespace osdkit {
namespace {

template <typename Enum>
std::ostream& PrintEnum(std::ostream& out, Enum value,
                        std::initializer_list<const char*> names) {
  const auto index = static_cast<std::size_t>(value);
  if (index >= names.size()) return out << "invalid (" << index << ")";
  return out << names.begin()[index];
}

// The names of the flags that are set, or `none`.
std::ostream& PrintFlags(
    std::ostream& out,
    std::initializer_list<std::pair<bool, const char*>> flags,
    const char* none) {
  bool any = false;
  for (const auto& [set, name] : flags) {
    if (set) out << (std::exchange(any, true) ? " " : "") << name;
  }
  return any ? out : out << none;
}

void PrintMove(std::ostream& out, int cells, const char* forward,
               const char* back) {
  if (cells == 0) return;
  out << "." << (cells > 0 ? forward : back) << "(" << std::abs(cells) << ")";
}

template <typename Value>
void PrintSetting(std::ostream& out, Value value) {
  out << value;
}
void PrintSetting(std::ostream& out, bool value) {
  out << (value ? "true" : "false");
}
void PrintSetting(std::ostream& out, Nanos value) {
  out << value.count() << " ns";
}

}  // namespace

std::ostream& operator<<(std::ostream& out, Cause cause) {
  return out << Name(cause);
}

std::ostream& operator<<(std::ostream& out, Status status) {
  out << status.cause();
  return status.ok() ? out : out << " (" << status.message() << ")";
}

std::ostream& operator<<(std::ostream& out, const DrawResult& result) {
  out << result.status;
  if (result.clipped != 0) out << ", " << result.clipped << " clipped";
  if (result.missing != 0) out << ", " << result.missing << " missing";
  if (result.dropped != Style()) out << ", dropped " << result.dropped;
  return out;
}

std::ostream& operator<<(std::ostream& out, const StepResult& result) {
  return out << result.status << (result.done ? ", done" : ", not done")
             << ", wait " << result.wait.count() << " us";
}

std::ostream& operator<<(std::ostream& out, Glyph glyph) {
  return out << absl::StrFormat("glyph %02X", CodeOf(glyph));
}

std::ostream& operator<<(std::ostream& out, Style style) {
  return PrintFlags(out,
                    {{style.blink, "blink"},
                     {style.invert, "invert"},
                     {style.grey_background, "grey_background"}},
                    "plain");
}

std::ostream& operator<<(std::ostream& out, Cell cell) {
  out << cell.glyph;
  return cell.style == Style() ? out : out << " (" << cell.style << ")";
}

std::ostream& operator<<(std::ostream& out, Position position) {
  return out << "{" << position.row << ", " << position.col << "}";
}

std::ostream& operator<<(std::ostream& out, Grid grid) {
  out << grid.rows << " rows of " << grid.cols;
  const char* separator = ", double size: ";
  for (int row = 0; row < grid.rows; ++row) {
    if (grid.ColsIn(row) == grid.cols) continue;
    out << std::exchange(separator, " ") << row;
  }
  return out;
}

std::ostream& operator<<(std::ostream& out, const Place& place) {
  static constexpr const char* kAnchors[3][3] = {
      {"kTopLeft", "kTopCenter", "kTopRight"},
      {"kMiddleLeft", "kCenter", "kMiddleRight"},
      {"kBottomLeft", "kBottomCenter", "kBottomRight"}};
  const Position offset = {place.rows_down(), place.cols_right()};
  if (Place(place.vertical(), place.horizontal()) == kTopLeft &&
      offset != Position()) {
    out << offset;
  } else {
    out << kAnchors[static_cast<int>(place.vertical())]
                   [static_cast<int>(place.horizontal())];
    PrintMove(out, offset.row, "Down", "Up");
    PrintMove(out, offset.col, "Right", "Left");
  }
  if (place.alignment() == place.horizontal()) return out;
  return PrintEnum(out << ".Aligned(", place.alignment(),
                   {"kLeft", "kCenter", "kRight"})
         << ")";
}

std::ostream& operator<<(std::ostream& out, const Charset& charset) {
  const auto is = [&](const Charset& other) {
    return charset.ranges().data() == other.ranges().data() &&
           charset.ranges().size() == other.ranges().size();
  };
  return PrintFlags(
      out,
      {{is(kFactoryCharset), "kFactoryCharset"},
       {is(kAsciiCharset), "kAsciiCharset"},
       {is(kUpperAsciiCharset), "kUpperAsciiCharset"},
       {is(kMs6469Charset), "kMs6469Charset"},
       {is(kAsciiFontCharset), "kAsciiFontCharset"},
       {is(kBetaflightCharset), "kBetaflightCharset"},
       {is(kHudFontCharset), "kHudFontCharset"},
       {is(kHudFontFirstPageCharset), "kHudFontFirstPageCharset"}},
      "a custom charset");
}

std::ostream& operator<<(std::ostream& out, Feature feature) {
  return out << Name(feature);
}

std::ostream& operator<<(std::ostream& out, Features features) {
  const char* separator = "";
  out << "{";
  for (const Feature feature : kAllFeatures) {
    if (features.Has(feature)) out << std::exchange(separator, ", ") << feature;
  }
  return out << "}";
}

std::ostream& operator<<(std::ostream& out, VideoStandard standard) {
  return PrintEnum(out, standard, {"PAL", "NTSC"});
}

std::ostream& operator<<(std::ostream& out, const Capabilities& chip) {
  out << internal::EscapeForTerminal(chip.name) << ": PAL " << chip.pal_grid
      << ", NTSC " << chip.ntsc_grid << ", " << chip.glyphs << " glyphs";
  if (chip.reserved_glyphs != 0) {
    out << " (" << chip.reserved_glyphs << " reserved)";
  }
  if (chip.volatile_glyphs != 0) {
    out << " (" << chip.volatile_glyphs << " volatile)";
  }
  if (chip.factory_charset != nullptr) out << ", " << *chip.factory_charset;
  return out << ", " << chip.max_clock << ", " << chip.features;
}

std::ostream& operator<<(std::ostream& out, Hertz frequency) {
  for (const auto& [unit, name] :
       {std::pair(Megahertz(1), " MHz"), std::pair(Kilohertz(1), " kHz")}) {
    if (frequency >= unit && frequency.value % unit.value == 0) {
      return out << frequency.value / unit.value << name;
    }
  }
  return out << frequency.value << " Hz";
}

std::ostream& operator<<(std::ostream& out, Percent percent) {
  return out << percent.value << "%";
}

std::ostream& operator<<(std::ostream& out, Offset offset) {
  return out << offset.right << " right and " << offset.down << " down";
}

std::ostream& operator<<(std::ostream& out, BlinkRate rate) {
  return PrintEnum(out, rate, {"kFast", "kMedium", "kSlow"});
}

std::ostream& operator<<(std::ostream& out, BlinkTiming timing) {
  return out << timing.on_fields << " fields on and " << timing.off_fields
             << " off";
}

std::ostream& operator<<(std::ostream& out, Background background) {
  return PrintEnum(
      out, background,
      {"kNone", "kGrey", "kOutline", "kBlackCells", "kBlackScreen"});
}

std::ostream& operator<<(std::ostream& out, StandardChoice choice) {
  return PrintEnum(out, choice, {"kAuto", "kPal", "kNtsc"});
}

std::ostream& operator<<(std::ostream& out, SyncSource source) {
  return PrintEnum(out, source,
                   {"kAuto", "kVideoInput", "kInternal", "kSyncInPin"});
}

std::ostream& operator<<(std::ostream& out, const Settings& settings) {
  const char* separator = "";
  out << "{";
  internal::ForEachSetting([&](const char* name, auto field) {
    if (!field(settings)) return;
    out << std::exchange(separator, ", ") << name << " = ";
    PrintSetting(out, *field(settings));
  });
  return out << "}";
}

std::ostream& operator<<(std::ostream& out, Strictness strictness) {
  return PrintEnum(out, strictness, {"kBestEffort", "kStrict"});
}

std::ostream& operator<<(std::ostream& out, RowLevels levels) {
  return out << "black " << levels.black << ", white " << levels.white;
}

std::ostream& operator<<(std::ostream& out, RowSize size) {
  return PrintEnum(out, size, {"kNormal", "kDouble"});
}

std::ostream& operator<<(std::ostream& out, Upkeep upkeep) {
  return out << "check every " << upkeep.check_period.count()
             << " us, repaint in " << upkeep.repaint_period.count() << " us";
}

std::ostream& operator<<(std::ostream& out, ChipState state) {
  return PrintEnum(out, state,
                   {"kUninitialized", "kStarting", "kRunning", "kMissing"});
}

std::ostream& operator<<(std::ostream& out, const Health& health) {
  out << health.state << ", last fault " << health.last_fault;
  if (health.lean_writes) out << ", lean writes";
  if (health.slow_clock) out << ", slow clock";
  return out << ", " << health.bus_errors << " bus errors, "
             << health.failed_checks << " failed checks, " << health.recoveries
             << " recoveries";
}

std::ostream& operator<<(std::ostream& out, Events events) {
  return PrintFlags(out,
                    {{events.video_lost, "video_lost"},
                     {events.video_found, "video_found"},
                     {events.grid_changed, "grid_changed"},
                     {events.chip_lost, "chip_lost"},
                     {events.recovered, "recovered"},
                     {events.font_failed, "font_failed"},
                     {events.font_unknown, "font_unknown"}},
                    "no events");
}

std::ostream& operator<<(std::ostream& out, VideoStatus status) {
  (status.input ? out << *status.input : out << "nothing") << " in, ";
  return out << status.output << " out";
}

std::ostream& operator<<(std::ostream& out, const GlyphProgress& progress) {
  return out << (progress.running ? "running" : "ended") << " at "
             << progress.glyph << ", " << progress.status << ", "
             << progress.done << " of " << progress.total << " done, "
             << progress.different << " different, " << progress.retries
             << " retries";
}

std::ostream& operator<<(std::ostream& out, Instant instant) {
  return out << instant.micros << " us";
}

// As the datasheets' procedures are written: '/' is a rise of chip select.
std::ostream& operator<<(std::ostream& out, const Batch& batch) {
  for (SegmentReader reader(batch); !reader.done();) {
    const Segment segment = reader.Next();
    for (const int byte : segment.tx) out << absl::StrFormat("%02X ", byte);
    if (segment.deselect) out << "/ ";
  }
  return out << "at " << batch.max_clock;
}

}  // namespace osdkit
