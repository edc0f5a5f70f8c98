// Any text as a capture: it is refused with its name, or gives ordered events
// that a chip model and the shim can take.

#include <memory>
#include <sstream>

#include "fuzz.h"
#include "osdkit/captures/replay.h"

namespace {

using osdkit::captures::ChipCheck;
using osdkit::captures::Time;

struct OrderedListener final : osdkit::captures::SpiListener {
  void Select(Time time) override {
    Advance(time, /*needs_select=*/false);
    selected = true;
  }
  void Byte(Time start, Time end, const osdkit::captures::SpiByte&) override {
    Advance(start, /*needs_select=*/true);
    Advance(end, /*needs_select=*/true);
  }
  void Deselect(Time time) override {
    Advance(time, /*needs_select=*/true);
    selected = false;
  }

  void Advance(Time time, bool needs_select) {
    OSDKIT_FUZZ_CHECK(time >= now && selected == needs_select);
    now = time;
  }

  Time now = {};
  bool selected = false;
};

}  // namespace

OSDKIT_FUZZ_TARGET(captures, input) {
  namespace captures = osdkit::captures;
  namespace sim = osdkit::sim;
  const auto open = [input] {
    return osdkit::internal::LineReader::FromMemory("fuzz", input,
                                                    captures::kCaptureFile);
  };
  auto lines = open();
  if (!lines.ok()) return;
  const captures::ReadOptions options = {.sample_rate = 24e6};
  OrderedListener listener;
  if (ReadCapture(*lines, options, listener).ok()) {
    OSDKIT_FUZZ_CHECK(!listener.selected);
  }

  // The input's size picks the chip and the route.
  const auto chips = sim::ModelNames();
  std::ostringstream trace;
  const std::unique_ptr<ChipCheck> check =
      *ChipCheck::Make(*sim::MakeModel(chips[input.size() % chips.size()],
                                       {.start = sim::Start::kIdle}),
                       {.shim = input.size() / chips.size() % 2 == 0,
                        .auto_black_level = true,
                        .trace = &trace});
  auto again = open();
  const auto replayed = ReplayCapture(*again, options, {check.get()});
  OSDKIT_FUZZ_CHECK(replayed.ok() ||
                    replayed.status().message().find("fuzz:") == 0);
}
