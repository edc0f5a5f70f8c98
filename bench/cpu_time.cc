// The driver's own work on the host, with the bus and the clock stubbed out.

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "benchmark/benchmark.h"
#include "figures.h"
#include "frames.h"
#include "instruments.h"
#include "osdkit/ascii_font.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

enum class Counted { kFrame, kFlush, kInstruments };

struct Case {
  const char* name;
  Application application = {};
  Counted counted = Counted::kFrame;
  RigOptions rig = {};
};

constexpr Application kImmediate = {"hud", Redraw::kEverything};
constexpr Application kRetained = {"hud"};
constexpr Application kGlyphChanges = {.workload = "hud", .calls = Calls::kPut};
constexpr RigOptions kSmallBuffer = {.buffer = Buffer::kSmall};
constexpr RigOptions kOnMs6469 = {.chip = "ms6469"};

constexpr Application With(Application application, const Charset& charset) {
  application.charset = &charset;
  return application;
}

constexpr Case kCases[] = {
    {"hud_print", kImmediate},
    {"hud_factory", With(kImmediate, kFactoryCharset)},
    {"hud_anchored",
     {"hud", Redraw::kEverything, Calls::kPrint, Placing::kFromNearestCorner}},
    {"hud_redraw", {"hud", Redraw::kEverything, Calls::kPut}},
    {"hud_retained", kRetained},
    {"hud_print_small_buffer", kImmediate, Counted::kFrame, kSmallBuffer},
    {"hud_retained_small_buffer", kRetained, Counted::kFrame, kSmallBuffer},
    {"hud_print_ms6469", With(kImmediate, kMs6469Charset), Counted::kFrame,
     kOnMs6469},
    {"hud_retained_ms6469", With(kRetained, kMs6469Charset), Counted::kFrame,
     kOnMs6469},
    {"instruments", With({}, kAsciiFontCharset), Counted::kInstruments},

    {"hud", kGlyphChanges, Counted::kFlush},
    {"hud_small_buffer", kGlyphChanges, Counted::kFlush, kSmallBuffer},
    {"hud_linux", kGlyphChanges, Counted::kFlush, {.bus = sim::kLinuxBus}},
    {"hud_ms6469", With(kGlyphChanges, kMs6469Charset), Counted::kFlush,
     kOnMs6469},
    {"full", {.workload = "full", .calls = Calls::kPut}, Counted::kFlush},
    {"idle", {}, Counted::kFlush},
};

[[gnu::always_inline]] inline void DrawRuns(OsdDevice& osd, const Frame& frame,
                                            const Application& application) {
  if (application.redraw == Redraw::kEverything) osd.Clear();
  if (application.calls == Calls::kPrint) {
    for (const Run& run : frame.runs) osd.Print(run.place, run.text, run.style);
  } else {
    for (const Run& run : frame.runs) osd.Put(run.place, run.glyphs, run.style);
  }
}

// Plays a case's frames over and over: once on the model, where each picture is
// checked, and then on the stubs.
class Player {
 public:
  explicit Player(const Case& chosen)
      : chosen_(chosen),
        rig_(chosen.rig),
        frames_(FramesOf(chosen.application, rig_.osd().capabilities())) {
    OsdDevice& osd = rig_.osd();
    Require(osd.SetCharset(*chosen.application.charset));
    for (const Frame& frame : frames_) {
      rig_.AwaitFrame();
      DrawRuns(osd, frame, chosen.application);
      Require(osd.Flush());
      RequireShows(rig_.chip(), frame, osd.grid(), osd.charset());
    }
    rig_.Stub();
  }

  int frames() const {
    return chosen_.counted == Counted::kInstruments
               ? kInstrumentFrames
               : static_cast<int>(frames_.size());
  }

  void PrepareFrame() {
    frame_ = (frame_ + 1) % frames();
    if (frame_ == 0) {
      Require(rig_.osd().Clear());
      Require(rig_.osd().Flush());
    }
    rig_.AwaitFrame();
    if (chosen_.counted == Counted::kFlush) {
      DrawRuns(rig_.osd(), frames_[frame_], chosen_.application);
    }
  }

  Status FinishFrame() {
    OsdDevice& osd = rig_.osd();
    switch (chosen_.counted) {
      case Counted::kFrame:
        return CountedFrame(osd, frames_[frame_], chosen_.application);
      case Counted::kInstruments:
        return CountedFrame(osd, frame_);
      case Counted::kFlush:
        break;
    }
    return CountedFrame(osd);
  }

 private:
  [[gnu::always_inline]] static Status Flush(OsdDevice& osd) {
    Status status = osd.Flush();
    // Callgrind loses track of a tail call.
    benchmark::DoNotOptimize(status);
    return status;
  }

  [[gnu::noinline]] static Status CountedFrame(OsdDevice& osd) {
    return Flush(osd);
  }
  [[gnu::noinline]] static Status CountedFrame(OsdDevice& osd,
                                               const Frame& frame,
                                               const Application& application) {
    DrawRuns(osd, frame, application);
    return Flush(osd);
  }
  [[gnu::noinline]] static Status CountedFrame(OsdDevice& osd, int frame) {
    OSDKIT_TRY(DrawInstruments(osd, frame));
    return Flush(osd);
  }

  const Case& chosen_;
  Rig rig_;
  std::vector<Frame> frames_;
  int frame_ = -1;
};

// Pausing the library's timer would cost more than a flush.
void TimeFrames(benchmark::State& state, const Case& chosen) {
  using Stopwatch = std::chrono::steady_clock;
  Player player(chosen);
  for ([[maybe_unused]] auto iteration : state) {
    player.PrepareFrame();
    const Stopwatch::time_point start = Stopwatch::now();
    const Status status = player.FinishFrame();
    state.SetIterationTime(
        std::chrono::duration<double>(Stopwatch::now() - start).count());
    Require(status);
  }
}

class FigureReporter : public benchmark::BenchmarkReporter {
  bool ReportContext(const Context& /*context*/) override { return true; }
  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      PrintFigure(run.run_name.function_name + "_ns",
                  run.GetAdjustedRealTime());
    }
  }
};

}  // namespace

void MeasureWallTime() {
  for (const Case& chosen : kCases) {
    benchmark::RegisterBenchmark(chosen.name, TimeFrames, chosen)
        ->UseManualTime()
        ->Iterations(50'000);
  }
  FigureReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
}

void ListCountedCases() {
  for (const Case& each : kCases) absl::PrintF("%s\n", each.name);
}

void RunCountedFrames(std::string_view name) {
  const Case* chosen =
      std::find_if(std::begin(kCases), std::end(kCases),
                   [&](const Case& other) { return other.name == name; });
  if (chosen == std::end(kCases)) throw std::runtime_error("no such case");
  Player player(*chosen);
  for (int frame = 0; frame < player.frames(); ++frame) {
    player.PrepareFrame();
    Require(player.FinishFrame());
  }
  absl::PrintF("%d\n", player.frames());
}

}  // namespace osdkit::bench
