// The driver's own work on emulated Cortex-M processors.

#include <algorithm>
#include <bit>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "cortex_m/count_frames.h"
#include "emulator.h"
#include "figures.h"
#include "frames.h"
#include "instruments.h"
#include "osdkit/at7456e.h"
#include "osdkit/ms6469.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

using firmware::Emulator;
using firmware::Processor;
using Words = std::vector<std::uint32_t>;

constexpr Capabilities kAt7456eChip = CapabilitiesOf<At7456e>();
constexpr Capabilities kMs6469Chip = CapabilitiesOf<Ms6469>();

void Append(Words& words, Order order) {
  words.push_back(std::bit_cast<std::uint32_t>(order));
}

template <typename Cells>
void AppendCall(Words& words, Action action, const Run& run,
                const Cells& cells) {
  Order order = {.action = action,
                 .blink = run.style.blink,
                 .invert = run.style.invert,
                 .grey_background = run.style.grey_background};
  order.row = run.place.rows_down() & 0b1111;
  order.col = run.place.cols_right() & 0b1'1111;
  order.length = cells.size() & 0b1'1111;
  Append(words, order);
  const std::size_t first = words.size();
  const std::size_t bytes = cells.size() * sizeof cells[0];
  words.resize(first + (bytes + sizeof words[0] - 1) / sizeof words[0]);
  std::memcpy(&words[first], cells.data(), bytes);
}

struct FrameCost {
  double drawing = 0;
  double flush = 0;

  double whole() const { return drawing + flush; }
};

// The most instructions that one call has taken.
struct Dearest {
  double present = 0;
  double step = 0;
};

// A program that takes orders, running with a chip's model.
class Counter {
 public:
  Counter(const Processor& processor, const Capabilities& chip,
          const std::string& program, const sim::ModelOptions& model = {})
      : capabilities_(chip),
        chip_(sim::MakeModel(chip.name, model).value()),
        emulator_(OSDKIT_IMAGES_DIR, processor, program, *chip_) {}
  Counter(const Processor& processor, const Capabilities& chip)
      : Counter(processor, chip, "count_frames_" + std::string(chip.name)) {}

  FrameCost CountFrames(const Application& application) {
    const std::vector<Frame> frames = FramesOf(application, capabilities_);
    Words ticks;
    for (const Frame& frame : frames) {
      const Words output = Play(frame, application, Action::kCountFrame);
      ticks.insert(ticks.end(), output.begin(), output.end());
      Check(frame, application);
    }
    return MeanOf(ticks);
  }

  FrameCost CountInstruments() {
    Words orders;
    for (int frame = 0; frame < kInstrumentFrames; ++frame) {
      Append(orders, Order{.action = Action::kCountInstruments});
    }
    return MeanOf(Feed(orders));
  }

  // Over a workload's first frames, a brown-out among them, and an empty screen
  // after them.
  void CountDearest(const char* workload, Dearest& dearest) {
    constexpr int kFrames = 20;
    constexpr int kFrameOfBrownout = 5;
    constexpr int kFramesToRecover = 5;
    const Application application = {.workload = workload,
                                     .calls = Calls::kPut};
    const std::vector<Frame> frames = FramesOf(application, capabilities_);
    const auto count = [&](const Frame& frame,
                           Redraw redraw = Redraw::kChanges) {
      const Words ticks =
          Play(frame, {workload, redraw, Calls::kPut}, Action::kCountSteps);
      dearest.present =
          std::max(dearest.present, emulator_.InstructionsIn(ticks.at(0)));
      dearest.step =
          std::max(dearest.step, emulator_.InstructionsIn(ticks.at(1)));
    };
    for (int i = 0; i < kFrames; ++i) {
      if (i == kFrameOfBrownout) chip_->Brownout();
      const int times = i == kFrameOfBrownout ? kFramesToRecover : 1;
      for (int time = 0; time < times; ++time) count(frames[i]);
      Check(frames[i], application);
    }
    count({}, Redraw::kEverything);
  }

 private:
  Words Feed(const Words& orders) {
    const std::size_t reported = emulator_.reports().size();
    Words output = emulator_.Feed(orders);
    for (std::size_t i = reported; i < emulator_.reports().size(); ++i) {
      Require(emulator_.reports()[i]);
    }
    return output;
  }

  Words Play(const Frame& frame, const Application& application, Action end) {
    if (frame.runs.size() > kMostCalls) {
      throw std::runtime_error("a frame has too many calls for the firmware");
    }
    Words orders;
    if (application.redraw == Redraw::kEverything) {
      Append(orders, Order{.action = Action::kClear});
    }
    for (const Run& run : frame.runs) {
      if (application.calls == Calls::kPrint) {
        AppendCall(orders, Action::kPrint, run, run.text);
      } else {
        AppendCall(orders, Action::kPut, run, run.glyphs);
      }
    }
    Append(orders, Order{.action = end});
    return Feed(orders);
  }

  void Check(const Frame& frame, const Application& application) {
    RequireShows(*chip_, frame, capabilities_.pal_grid, *application.charset);
  }

  // `ticks` has those of drawing and of the flush, for each frame.
  FrameCost MeanOf(const Words& ticks) const {
    FrameCost cost;
    const double frames = static_cast<double>(ticks.size()) / 2;
    for (std::size_t i = 0; i < ticks.size(); i += 2) {
      cost.drawing += emulator_.InstructionsIn(ticks[i]) / frames;
      cost.flush += emulator_.InstructionsIn(ticks[i + 1]) / frames;
    }
    return cost;
  }

  const Capabilities& capabilities_;
  std::unique_ptr<sim::ChipModel> chip_;
  Emulator emulator_;
};

void MeasureFrames(const std::string& prefix, const Processor& processor) {
  const auto print = [&](const char* name, double instructions) {
    PrintFigure(prefix + name + "_instructions", instructions);
  };
  const auto count = [&](const Application& application,
                         const Capabilities& chip = kAt7456eChip) {
    return Counter(processor, chip).CountFrames(application);
  };
  const FrameCost retained = count({"hud"});
  print("immediate", count({"hud", Redraw::kEverything}).whole());
  print("retained", retained.whole());
  print("hud", retained.flush);
  print("idle", count({}).flush);
  print("redraw", count({"hud", Redraw::kEverything, Calls::kPut}).whole());
  print("instruments",
        Counter(processor, kAt7456eChip).CountInstruments().whole());
  for (const Redraw redraw : {Redraw::kEverything, Redraw::kChanges}) {
    print(
        redraw == Redraw::kChanges ? "retained_ms6469" : "immediate_ms6469",
        count({.workload = "hud", .redraw = redraw, .charset = &kMs6469Charset},
              kMs6469Chip)
            .whole());
  }
  Dearest dearest;
  for (const char* workload : kWorkloads) {
    Counter(processor, kAt7456eChip).CountDearest(workload, dearest);
  }
  print("dearest_step", dearest.step);
  print("dearest_present", dearest.present);
}

void MeasureCApi(const char* name, const Application& application) {
  const auto count = [&](const char* program) {
    return Counter(firmware::kCortexM4, kAt7456eChip, program)
        .CountFrames(application)
        .whole();
  };
  const double from_cxx = count("count_from_cxx");
  const double from_c = count("count_from_c");
  const std::string prefix = std::string("c_") + name;
  PrintFigure(prefix + "_instructions", from_c);
  PrintFigure(prefix + "_added_percent", 100 * (from_c / from_cxx - 1));
}

void MeasureSmallDriver(const char* name, const Application& application) {
  Counter counter(firmware::kCortexM4, kAt7456eChip, "count_small",
                  ModelWithAsciiBlank());
  PrintFigure(name, counter.CountFrames(application).whole());
}

void MeasureStack(const std::string& prefix, const Processor& processor) {
  const auto chip = sim::MakeModel("at7456e").value();
  Emulator emulator(OSDKIT_IMAGES_DIR, processor, "at7456e_minimal", *chip);
  emulator.RunFor(std::chrono::seconds(1));
  chip->Brownout();
  emulator.RunFor(std::chrono::seconds(1));
  PrintFigure(prefix + "stack_bytes",
              static_cast<double>(emulator.stack_bytes()));
}

}  // namespace

void MeasureCortexM() {
  MeasureFrames("m4_", firmware::kCortexM4);
  MeasureStack("m4_", firmware::kCortexM4);
  MeasureCApi("immediate", {"hud", Redraw::kEverything});
  MeasureCApi("retained", {"hud"});
  MeasureSmallDriver("small_immediate_instructions",
                     {"hud", Redraw::kEverything});
  MeasureSmallDriver("small_retained_instructions", {"hud"});
  MeasureFrames("m0_", firmware::kCortexM0);
  MeasureStack("m0_", firmware::kCortexM0);
}

}  // namespace osdkit::bench
