// What `osdkit run` counts as a wait. The programs run in real time, and yet no
// result depends on it.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "property.h"
#include "scratch.h"

namespace osdkit::spidev {
namespace {

using testing::HasSubstr;
using Outcome = test::Scratch::Outcome;

const std::vector<std::string> kWaits = {
    "usleep",       "nanosleep",    "deadline", "select", "poll", "epoll",
    "semaphore",    "condition",    "timer",    "child",  "spin", "cpu_clock",
    "stalled_spin", "polled_timer", "alarm",    "futex"};

class Waits : public testing::Test {
 protected:
  // The steps are those of plan_client.c. No real board has that device.
  Outcome Run(const std::string& options, const std::string& plan) const {
    return folder_.Run(absl::StrCat(
        "'" OSDKIT_COMMAND "' run --device /dev/spidev99.0 --video ntsc ",
        options, " -- '" OSDKIT_PLAN_CLIENT "' /dev/spidev99.0 ", plan));
  }

  // An AT7456E's store takes 4.2 ms, and it asks for 5.
  std::string AfterAStore(const std::string& steps) const {
    return Run("--chip at7456e", absl::StrCat("0941 08A0 ", steps, " 0942"))
        .out;
  }

  int Replay(const std::string& trace) const {
    return folder_.Run("'" OSDKIT_COMMAND "' check --chip at7456e " + trace)
        .exit_status;
  }

  test::Scratch folder_;
};

TEST_F(Waits, CountForAsLongAsTheProgramAsks) {
  for (const std::string& wait : kWaits) {
    EXPECT_THAT(AfterAStore(wait + ":5000"), HasSubstr("no rule broken"))
        << wait;
    EXPECT_THAT(AfterAStore(wait + ":3000"), HasSubstr("error: store-busy"))
        << wait;
  }
  EXPECT_THAT(AfterAStore("usleep:2000 child:1500 child:1500"),
              HasSubstr("no rule broken"));
  EXPECT_THAT(AfterAStore("slow_loop:5000"), HasSubstr("no rule broken"));
}

TEST_F(Waits, AreNotMadeByABusyMachine) {
  for (const char* steps :
       {"", "stall:20000", "log:20000", "usleep:1 log:20000"}) {
    EXPECT_THAT(AfterAStore(steps), HasSubstr("error: store-busy")) << steps;
  }
  for (const std::string step : {"stall:30000", "slow_child:30000"}) {
    EXPECT_THAT(
        Run("--chip at7456e", "heartbeat:6000 0941 08A0 " + step + " 0942").out,
        HasSubstr("error: store-busy"))
        << step;
  }
}

TEST_F(Waits, GiveTheSameTraceHoweverBusyTheMachine) {
  const auto trace = [this](const char* between) {
    Run("--chip dp7456 --trace a.trace",
        absl::StrJoin({"0008", "usleep:300", "0406", "select:9000", "0741"},
                      between));
    return folder_.Read("a.trace");
  };
  EXPECT_THAT(trace(" "), HasSubstr(" 07 41"));
  EXPECT_EQ(trace(" "), trace(" stall:7000 "));
}

struct Operation {
  std::string start;
  std::string wait;
  // What may stand there once the wait is gone.
  std::string no_wait;
};

// One that leaves the display off, and is followed by an access that must wait.
Operation RandomOperation() {
  const auto sleep = [](int us) {
    return absl::StrCat(kWaits[Pick(static_cast<int>(kWaits.size()))], ":", us);
  };
  const auto sleep_or = [&](const char* poll, int us) {
    return OneIn(3) ? absl::StrCat(poll, ":9999") : sleep(us);
  };
  const std::string glyph = absl::StrFormat("09%02X ", Pick(256));
  const std::string stall =
      absl::StrCat(OneIn(2) ? "stall:" : "log:", Pick(7) * 1'000);
  switch (Pick(5)) {
    case 0:
      return {"0002", sleep(100), stall};
    case 1:
      return {"0404", sleep_or("dmm", 40), stall};
    case 2:
      return {"0008 usleep:10 0000", sleep_or("stat", 30), stall};
    case 3:
      return {glyph + "0850", sleep_or("stat", 30), stall};
    default:
      return {glyph + "08A0", sleep_or("stat", 12'000),
              absl::StrCat(stall, " stat:", Pick(4))};
  }
}

TEST_F(Waits, ThatAreRemovedNeverPassLiveOrFromTheRecording) {
  CheckProperty(30, [this] {
    const int operations = 1 + Pick(5);
    const int without_wait = Pick(operations);
    std::string correct = "0600 0741";
    std::string faulty = correct;
    for (int i = 0; i < operations; ++i) {
      const Operation next = RandomOperation();
      absl::StrAppend(&correct, " ", next.start, " ", next.wait, " 0000");
      absl::StrAppend(&faulty, " ", next.start, " ",
                      i == without_wait ? next.no_wait : next.wait, " 0000");
    }
    RC_LOG() << correct << '\n' << faulty << '\n';
    RC_ASSERT(Run("--chip at7456e,dp7456 --strict", correct).exit_status == 0);
    RC_ASSERT(Run("--chip max7456 --trace a.trace", correct).exit_status == 0);
    RC_ASSERT(Replay("a.trace") == 0);

    for (const std::string chip : {"at7456e", "dp7456", "max7456"}) {
      const Outcome live = Run("--trace a.trace --chip " + chip, faulty);
      RC_ASSERT(chip == "max7456" ||
                live.out.find("-busy") != std::string::npos);
      RC_ASSERT(chip == "max7456" || live.exit_status == 1);
      RC_ASSERT(Replay("a.trace") == 1);
      folder_.Run("sed 's/ |.*//' a.trace >without_miso.trace");
      RC_ASSERT(Replay("without_miso.trace") == 1);
    }
  });
}

}  // namespace
}  // namespace osdkit::spidev
