// What a recording cannot show: how long a poll lasts on another chip, and
// selects that an export left out. RC_PARAMS="seed=N" tries other drivers.

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <chrono>
#include <cstdlib>
#include <random>
#include <set>
#include <sstream>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "checked.h"

namespace osdkit::captures {
namespace {

using std::chrono::microseconds;
using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

const int kIsSeeded = setenv("RC_PARAMS", "seed=7456", /*overwrite=*/0);

std::string AfterDisplayOff(const std::string& lines) {
  return "0 00 08\n100000 00 00\n" + lines;
}

TEST(Polls, LastUntilTheModelIsReadyAndDelayWhatFollows) {
  const Checked checked = Check(
      AfterDisplayOff("102000 A0 FF | 00 19\n104000 09 41\n900000 0A 00\n"),
      "at7456e");
  EXPECT_THAT(checked.result.findings, IsEmpty());
  EXPECT_EQ(checked.result.polls.reads, 1);
  EXPECT_EQ(checked.result.polls.waited, Time(16'800));
  EXPECT_THAT(checked.trace, HasSubstr("102000 A0 FF | 00 31\n"
                                       "103800 A0 +15000 FF\n"
                                       "120800 09 41\n916800 0A 00\n"));
  EXPECT_THAT(Check(checked.trace, "at7456e").result.findings, IsEmpty());
}

TEST(Polls, MayShareTheirSelectAndLackAnAnswer) {
  for (const bool shim : {false, true}) {
    const Checked checked =
        Check("0 00 08 +20000 00 00 A2 00 09 41 04 04 +8000 84 FF 07 41",
              "dp7456", {.shim = shim});
    EXPECT_THAT(checked.result.findings, IsEmpty());
    EXPECT_EQ(checked.result.polls.reads, 2);
    EXPECT_EQ(sim::ToExpect(checked.check->chip()), "0 0 - 41\n");
  }
}

TEST(Polls, AddNothingToALoopThatWasLongEnough) {
  const Checked checked = Check(
      AfterDisplayOff("102000 A0 FF\n110000 A0 FF\n120000 A0 FF\n122000 09 41"),
      "at7456e");
  EXPECT_THAT(checked.result.findings, IsEmpty());
  EXPECT_EQ(checked.result.polls.reads, 0);
}

TEST(Polls, AreNoLoopsIfTheDriverGoesOnAfterABusyAnswer) {
  for (const char* capture : {"0 08 A0\n2000 A0 FF | 00 39\n4000 09 41",
                              "0 04 04\n2000 84 FF | 00 04\n4000 07 41"}) {
    const Checked checked = Check(capture, "at7456e");
    EXPECT_TRUE(checked.check->chip().HasErrors()) << capture;
    EXPECT_EQ(checked.result.polls.reads, 0);
    EXPECT_TRUE(Check(checked.trace, "at7456e").check->chip().HasErrors());
  }
}

TEST(Polls, AreNoLoopsIfNoChipCanHaveBeenReady) {
  // A store takes 3 ms on the quickest chip, and a clear 9 us.
  const auto is_loop = [](const char* format, int poll_ns, const char* answer) {
    const Checked checked = Check(
        absl::StrReplaceAll(
            format, {{"POLL", absl::StrCat(poll_ns)}, {"ANSWER", answer}}),
        "at7456e");
    EXPECT_NE(checked.check->chip().HasErrors(),
              checked.result.polls.reads == 1);
    return checked.result.polls.reads == 1;
  };
  for (const char* answer : {"", "| 00 00 00 00 00 00"}) {
    EXPECT_FALSE(
        is_loop("0 08 A0 +POLL A0 FF 09 41 ANSWER", 2'998'000, answer));
    EXPECT_TRUE(is_loop("0 08 A0 +POLL A0 FF 09 41 ANSWER", 2'999'000, answer));
    EXPECT_FALSE(is_loop("0 04 04 +POLL 84 FF 07 41 ANSWER", 7'000, answer));
    EXPECT_TRUE(is_loop("0 04 04 +POLL 84 FF 07 41 ANSWER", 8'000, answer));
  }
  // It is the read that has to be late enough, and not the next access.
  EXPECT_FALSE(is_loop("0 08 A0 A0 FF +POLL 09 41", 3'500'000, ""));
  EXPECT_TRUE(is_loop("0 08 A0 A0 FF +POLL A0 FF 09 41 ANSWER", 1'000'000,
                      "| 00 00 00 39 00 19 00 00"));
}

TEST(Polls, WaitOnlyForWhatTheirRegisterShows) {
  EXPECT_THAT(Check("0 04 04 A0 FF 07 41", "at7456e").result.findings,
              Contains(IsError(sim::Rule::kClearBusy)));
  EXPECT_THAT(Check("0 08 A0 84 FF 09 41", "at7456e").result.findings,
              Contains(IsError(sim::Rule::kStoreBusy)));
}

TEST(Polls, AreStillForbiddenInASoftwareReset) {
  EXPECT_THAT(Check("0 00 02\n12000 84 FF | 00 00\n14000 01 00", "at7456e")
                  .result.findings,
              testing::ElementsAre(IsError(sim::Rule::kSoftwareResetBusy)));
}

// Starts operations, and after each polls, waits, or does neither.
class RandomDriver {
 public:
  RandomDriver(std::uint32_t seed, ChipCheck& chip)
      : random_(seed), chip_(chip) {}

  void Run(int steps) {
    for (int step = 0; step < steps; ++step) {
      const int kind = Below(5);
      if (kind == 0) {
        Access(0x04, 0x04);
        Await(0x84, 0x04, microseconds(20));
      } else if (kind <= 2) {
        Access(0x00, 0x40);
        Await(0xA0, 0x20, {});
        Access(0x09, Below(256));
        Access(0x08, kind == 1 ? 0xA0 : 0x50);
        Await(0xA0, 0x20, microseconds(kind == 1 ? 12'000 : 1));
        Access(0x00, 0x48);
        Await(0xA0, 0x20, microseconds(10));
      }
      Access(0x06, Below(256));
      Access(0x07, Below(255));
    }
  }

 private:
  int Below(int limit) { return static_cast<int>(random_() % limit); }

  std::uint8_t Access(int address, int value) {
    chip_.AdvanceTo(chip_.now() + gap_);
    chip_.Select();
    chip_.Transfer(static_cast<std::uint8_t>(address), byte_time_);
    const std::uint8_t answer =
        chip_.Transfer(static_cast<std::uint8_t>(value), byte_time_);
    chip_.Deselect();
    return answer;
  }

  void Await(int address, int busy, Time enough_for_a_max7456) {
    if (Below(8) == 0) {
      chip_.AdvanceTo(chip_.now() + enough_for_a_max7456);
    } else if (enough_for_a_max7456 > microseconds(100) && Below(8) == 0) {
      Access(address, 0xFF);  // And goes on, whatever it says.
    } else {
      while ((Access(address, 0xFF) & busy) != 0) {
      }
    }
  }

  std::mt19937 random_;
  ChipCheck& chip_;
  const Time byte_time_ = Time(800) * (1 + Below(3));
  const Time gap_ = Time(200 + Below(3'000));
};

std::set<sim::Rule> ErrorsOf(const CheckResult& result) {
  std::set<sim::Rule> rules;
  for (const sim::Finding& finding : result.findings) {
    if (finding.severity == sim::Severity::kError) rules.insert(finding.rule);
  }
  return rules;
}

TEST(Polls, GiveARecordingOnAMax7456TheVerdictOfALiveRunOnAClone) {
  int safe = 0;
  int unsafe = 0;
  EXPECT_TRUE(rc::check([&] {
    const auto seed = *rc::gen::noShrink(
        rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>()));
    const int steps = *rc::gen::resize(100, rc::gen::inRange(1, 12));
    const auto run = [&](std::string_view chip, const CheckOptions& options) {
      const auto check = MakeCheck(chip, options, sim::Tolerance::kForgiving);
      RandomDriver(seed, *check).Run(steps);
      return check->Finish().value();
    };
    std::ostringstream recording;
    run("max7456", {.trace = &recording});
    for (const char* clone : {"at7456e", "dp7456"}) {
      const bool is_safe = ErrorsOf(run(clone, {})).empty();
      const Checked replayed =
          Check(recording.str(), clone, {}, sim::Tolerance::kForgiving);
      RC_ASSERT(ErrorsOf(replayed.result).empty() == is_safe);
      ++(is_safe ? safe : unsafe);
    }
  }));
  EXPECT_GE(std::min(safe, unsafe), 40);
}

// A Logic 1 export with one Packet ID. A slash is a pause.
absl::Status ReplayOnePacket(const std::string& bytes,
                             std::string_view chip = "at7456e") {
  std::string table = "Time [s],Packet ID,MOSI\n";
  std::istringstream words(bytes);
  int time_us = 0;
  for (std::string word; words >> word; time_us += 20) {
    if (word == "/") continue;
    absl::StrAppendFormat(&table, "%de-6,0,0x%s\n", time_us, word);
  }
  return Replay(table, *MakeCheck(chip)).status();
}

TEST(AnExportWithoutSelects, IsJudgedIfTheyDoNotMatter) {
  EXPECT_TRUE(ReplayOnePacket("05 00 / 06 1F / 07 41 / 00 48").ok());
  EXPECT_TRUE(ReplayOnePacket("06 1F / 04 01 07 41 07 FF / 00 48").ok());
}

TEST(AnExportWithoutSelects, IsRefusedIfTheyDo) {
  for (const absl::Status& status :
       {ReplayOnePacket("04 01 41 42 FF"), ReplayOnePacket("FF / 00 48"),
        ReplayOnePacket("04 01 07 41 / 07 42 07 FF"),
        ReplayOnePacket("04 80 05 00", "dp7456"),
        ReplayOnePacket("88 01 / C0 11 / 1C", "ms6469")}) {
    EXPECT_THAT(std::string(status.message()), HasSubstr("Enable channel"));
  }
}

}  // namespace
}  // namespace osdkit::captures
