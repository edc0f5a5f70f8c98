// Replays a capture from memory on one chip.

#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>

#include "osdkit/captures/replay.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/workloads/expectation.h"

namespace osdkit::captures {

struct Checked {
  std::unique_ptr<ChipCheck> check;
  CheckResult result;
  std::string trace;

  workloads::Expectation State() const {
    return workloads::ParseExpectation("dump", sim::ToExpect(check->chip()))
        .value();
  }
};

inline std::unique_ptr<ChipCheck> MakeCheck(
    std::string_view chip, const CheckOptions& options = {},
    sim::Tolerance tolerance = sim::Tolerance::kStrict) {
  auto model = sim::MakeModel(
      chip, {.tolerance = tolerance, .start = sim::Start::kIdle});
  return ChipCheck::Make(std::move(model).value(), options).value();
}

inline absl::StatusOr<Replayed> Replay(std::string_view capture,
                                       ChipCheck& check) {
  return ReplayCapture(
      internal::InputFile::FromMemory("capture", capture, kCaptureFile).value(),
      {}, {&check});
}

inline Checked Check(std::string_view capture, std::string_view chip,
                     CheckOptions options = {},
                     sim::Tolerance tolerance = sim::Tolerance::kStrict) {
  std::ostringstream trace;
  options.trace = &trace;
  auto check = MakeCheck(chip, options, tolerance);
  const CheckResult result = Replay(capture, *check).value().chips.front();
  return {std::move(check), result, trace.str()};
}

inline auto IsError(sim::Rule rule) {
  return testing::AllOf(
      testing::Field(&sim::Finding::rule, rule),
      testing::Field(&sim::Finding::severity, sim::Severity::kError));
}

}  // namespace osdkit::captures
