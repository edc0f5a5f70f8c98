// Any bytes as a capture: they are refused with its name, or give ordered
// events that a chip model and the shim can take.

#include <memory>
#include <sstream>
#include <utility>

#include "fuzz.h"
#include "ordered_listener.h"
#include "osdkit/captures/replay.h"

using osdkit::captures::ChipCheck;

OSDKIT_FUZZ_TARGET(captures, input) {
  namespace captures = osdkit::captures;
  namespace sim = osdkit::sim;
  const captures::ReadOptions options = {.sample_rate = 24e6};
  osdkit::fuzz::CheckReading("fuzz", input, options);
  auto file = osdkit::internal::InputFile::FromMemory("fuzz", input,
                                                      captures::kCaptureFile);
  if (!file.ok()) return;

  // The input's size picks the chip and the route.
  const auto chips = sim::ModelNames();
  std::ostringstream trace;
  const std::unique_ptr<ChipCheck> check =
      *ChipCheck::Make(*sim::MakeModel(chips[input.size() % chips.size()],
                                       {.start = sim::Start::kIdle}),
                       {.shim = input.size() / chips.size() % 2 == 0,
                        .auto_black_level = true,
                        .trace = &trace});
  const auto replayed = ReplayCapture(*std::move(file), options, {check.get()});
  OSDKIT_FUZZ_CHECK(replayed.ok() ||
                    replayed.status().message().find("fuzz:") == 0);
}
