// Any text as a capture: it is refused with its name, or gives ordered events
// that a chip model and the shim can take.

#include <memory>
#include <sstream>

#include "fuzz.h"
#include "osdkit/captures/chip_check.h"

namespace {

using osdkit::captures::ChipCheck;
using osdkit::captures::Time;

struct OrderedListener final : osdkit::captures::SpiListener {
  explicit OrderedListener(ChipCheck& next) : check(next) {}

  void Select(Time time) override {
    Advance(time, /*needs_select=*/false);
    selected = true;
    check.Select(time);
  }
  void Byte(Time start, Time end, std::uint8_t mosi) override {
    Advance(start, /*needs_select=*/true);
    Advance(end, /*needs_select=*/true);
    check.Byte(start, end, mosi);
  }
  void Deselect(Time time) override {
    Advance(time, /*needs_select=*/true);
    selected = false;
    check.Deselect(time);
  }

  void Advance(Time time, bool needs_select) {
    OSDKIT_FUZZ_CHECK(time >= now && selected == needs_select);
    now = time;
  }

  ChipCheck& check;
  Time now = {};
  bool selected = false;
};

}  // namespace

OSDKIT_FUZZ_TARGET(captures, input) {
  namespace captures = osdkit::captures;
  namespace sim = osdkit::sim;
  auto lines = osdkit::internal::LineReader::FromMemory("fuzz", input,
                                                        captures::kCaptureFile);
  if (!lines.ok()) return;

  // The input's size picks the chip and the route.
  const auto chips = sim::ModelNames();
  std::ostringstream trace;
  const std::unique_ptr<ChipCheck> check =
      *ChipCheck::Make(*sim::MakeModel(chips[input.size() % chips.size()],
                                       {.start = sim::Start::kIdle}),
                       {.shim = input.size() / chips.size() % 2 == 0,
                        .auto_black_level = true,
                        .trace = &trace});
  OrderedListener listener(*check);
  const auto summary = ReadCapture(*lines, {.sample_rate = 24e6}, listener);
  if (summary.ok()) {
    OSDKIT_FUZZ_CHECK(!listener.selected && check->Finish().ok());
  } else {
    OSDKIT_FUZZ_CHECK(summary.status().message().find("fuzz:") == 0);
  }
}
