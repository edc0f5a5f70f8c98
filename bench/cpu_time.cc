// The driver's own work on the host, with the bus and the clock stubbed out.

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "benchmark/benchmark.h"
#include "figures.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

// How a frame is drawn, where that is counted as well as the flush.
enum class Redraw { kNone, kGlyphs, kText };

struct Case {
  const char* name;
  // Null where nothing changes.
  const char* workload = nullptr;
  RigOptions rig = {};
  Redraw redraw = Redraw::kNone;
};

constexpr Case kCases[] = {
    {"hud", "hud"},
    {"hud_small_buffer", "hud", {.buffer = Buffer::kSmall}},
    {"hud_linux", "hud", {.bus = sim::kLinuxBus}},
    {"hud_redraw", "hud", {}, Redraw::kGlyphs},
    {"hud_print", "hud", {}, Redraw::kText},
    {"hud_ms6469", "hud", {.chip = "ms6469"}},
    {"full", "full"},
    {"idle"},
};

// Plays a case's frames over and over.
class Player {
 public:
  explicit Player(const Case& chosen)
      : redraw_(chosen.redraw),
        screens_(chosen.workload != nullptr
                     ? LoadScreens(chosen.workload)
                     : std::vector<Screen>(100, BlankScreen())),
        rig_(chosen.rig) {
    if (redraw_ == Redraw::kText) Require(rig_.osd().SetCharset(kAsciiCharset));
    rig_.Stub();
  }

  std::size_t frames() const { return screens_.size() - 1; }

  void PrepareFrame() {
    const Screen& last = screens_[frame_];
    frame_ = frame_ % frames() + 1;
    rig_.AwaitFrame();
    if (redraw_ != Redraw::kNone) {
      runs_ = RunsOf(screens_[frame_]);
    } else {
      Draw(rig_.osd(), last, screens_[frame_]);
    }
  }

  Status FinishFrame() {
    return redraw_ == Redraw::kNone ? CountedFrame(rig_.osd())
                                    : CountedFrame(rig_.osd(), runs_, redraw_);
  }

 private:
  [[gnu::noinline]] static Status CountedFrame(OsdDevice& osd) {
    Status status = osd.Flush();
    // Callgrind loses track of a tail call.
    benchmark::DoNotOptimize(status);
    return status;
  }

  [[gnu::noinline]] static Status CountedFrame(OsdDevice& osd,
                                               const std::vector<Run>& runs,
                                               Redraw redraw) {
    osd.Clear();
    for (const Run& run : runs) {
      if (redraw == Redraw::kText) {
        osd.Print(run.first, run.text, run.style);
      } else {
        osd.Put(run.first, run.glyphs, run.style);
      }
    }
    Status status = osd.Flush();
    benchmark::DoNotOptimize(status);
    return status;
  }

  Redraw redraw_;
  std::vector<Screen> screens_;
  Rig rig_;
  std::vector<Run> runs_;
  std::size_t frame_ = 0;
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

void RunCountedFrames(std::string_view name) {
  const Case* chosen =
      std::find_if(std::begin(kCases), std::end(kCases),
                   [&](const Case& other) { return other.name == name; });
  if (chosen == std::end(kCases)) throw std::runtime_error("no such case");
  Player player(*chosen);
  for (std::size_t frame = 0; frame < player.frames(); ++frame) {
    player.PrepareFrame();
    Require(player.FinishFrame());
  }
  absl::PrintF("%d\n", player.frames());
}

}  // namespace osdkit::bench
