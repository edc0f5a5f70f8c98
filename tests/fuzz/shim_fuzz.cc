// Any bytes through the shim: it passes them all on, in bounded time, and if
// they are well framed, none comes too early for the chip.

#include <algorithm>

#include "fuzz.h"
#include "selects.h"
#include "shim_rig.h"

OSDKIT_FUZZ_TARGET(shim, input) {
  namespace test = osdkit::compat_test;
  using osdkit::sim::Rule;
  if (input.empty()) return;
  const int choice = static_cast<std::uint8_t>(input.front());
  const auto chooses = [choice](int bit) { return (choice >> bit & 1) != 0; };
  // Unmasked, DMM[7] would start an AT7456E's own framing.
  const int options = (chooses(0) ? OSDKIT_SHIM_MASK_AT7456E_BITS : 0) |
                      (chooses(1) ? OSDKIT_SHIM_AUTO_BLACK_LEVEL : 0) |
                      (chooses(2) ? OSDKIT_SHIM_CHIP_IS_IDLE : 0);
  test::ShimRig rig(
      {.chip = chooses(0) ? "at7456e" : "dp7456",
       .route = chooses(3) ? test::Route::kBuffers : test::Route::kBytes,
       .shim_options = options,
       .clock_step_us = chooses(4) ? 1U : 0U,
       .clock_start_us = 0U - 100});

  for (const auto& bytes : osdkit::fuzz::SplitIntoSelects(input.substr(1))) {
    rig.shim().counters = {};
    OSDKIT_FUZZ_CHECK(rig.Exchange(bytes).size() == bytes.size());
    OSDKIT_FUZZ_CHECK(rig.waited_us() <= 50'000 + 20'040 * bytes.size());
  }

  const auto findings = rig.chip().findings();
  const bool is_misframed =
      std::any_of(findings.begin(), findings.end(), [](const auto& finding) {
        return finding.rule == Rule::kSplitRun ||
               finding.rule == Rule::kUnframedRun ||
               finding.rule == Rule::kReadInRun;
      });
  for (const osdkit::sim::Finding& finding : findings) {
    OSDKIT_FUZZ_CHECK(is_misframed || finding.too_early.count() == 0);
  }
}
