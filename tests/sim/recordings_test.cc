// The models on traffic recorded from shipping drivers, where that is at hand.

#include <filesystem>
#include <fstream>
#include <string>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/workloads/expectation.h"
#include "sim_host.h"

namespace osdkit::sim {
namespace {

class Recording : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(path_ + ".trace")) GTEST_SKIP() << path_;
  }

  Host Replay(Quirks quirks) {
    Host host("at7456e",
              {.tolerance = Tolerance::kForgiving, .quirks = quirks});
    std::ifstream trace(path_ + ".trace");
    for (std::string line; std::getline(trace, line);) host.SendTraceLine(line);
    return host;
  }

  bool LeftTheExpectedState(Host& host) {
    return workloads::ParseExpectation("dump", ToExpect(*host)).value() ==
           workloads::LoadExpectation(path_ + ".expect").value();
  }

  std::string path_ = std::string(OSDKIT_SHARED_DIR "/traces/") + GetParam();
};

INSTANTIATE_TEST_SUITE_P(Sim, Recording,
                         testing::Values("arduino", "ardupilot", "betaflight",
                                         "inav", "inav_page2", "mwosd"));

TEST_P(Recording, LeavesItsScreenAndBreaksOnlyBusyTimes) {
  Host host = Replay({});
  EXPECT_TRUE(LeftTheExpectedState(host)) << ToExpect(*host);
  EXPECT_THAT(host.Broken(), testing::HasSubstr("error display-off-busy"));
  for (const Finding& finding : host->findings()) {
    EXPECT_TRUE(Name(finding.rule).ends_with("-busy")) << finding;
  }
}

TEST_P(Recording, StillWorksOnAChipThatFailsSkippedWrites) {
  Host host =
      Replay({.forgets_address_high = true, .forgets_mode_after_run = true});
  EXPECT_TRUE(LeftTheExpectedState(host)) << ToExpect(*host);
}

}  // namespace
}  // namespace osdkit::sim
