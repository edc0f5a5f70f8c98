// The play command, judged by replaying its traces on a model of our own.

#include <filesystem>
#include <sstream>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "command_fixture.h"
#include "osdkit/workloads/workload.h"
#include "sim_host.h"

namespace osdkit::cli {
namespace {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""us;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string PathOf(const std::string& workload) {
  return OSDKIT_SOURCE_DIR "/bench/workloads/" + workload + ".frames";
}

// Follows a trace and the workload that it claims to show.
class TraceJudge {
 public:
  TraceJudge(const std::string& chip, const std::string& workload)
      : host_(chip, {}, sim::Start::kPowerOn),
        workload_(workloads::LoadWorkload(PathOf(workload)).value()),
        grid_(host_->memory_grid()),
        wanted_(grid_.rows * grid_.cols, OnChip({Glyph{' '}})) {}

  // Counts start-up as frame -1.
  std::vector<int> WrongFrames(const std::string& trace) {
    std::istringstream lines(trace);
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("# ")) {
        OnMarker(line.substr(2));
      } else {
        host_.SendTraceLine(line);
      }
    }
    EXPECT_EQ(frame_, workload_.frames()) << "frames are missing";
    EXPECT_EQ(host_.Broken(), "");
    return wrong_;
  }

 private:
  Cell OnChip(Cell cell) {
    if (host_->name() != "ms6469") return cell;
    constexpr std::u32string_view kRom =
        U"0123456789:<>-., ABCDEFGHIJKLMN PQRSTUVWXYZ";
    const char32_t ascii = cell.glyph == Glyph{'O'} ? '0' : CodeOf(cell.glyph);
    const std::size_t code = kRom.find(ascii);
    return {static_cast<Glyph>(code < kRom.size() ? code : kRom.find(' ')),
            {.blink = cell.style.blink}};
  }

  void OnMarker(const std::string& marker) {
    if (marker.starts_with("fault")) {
      host_->AdvanceTo(sim::Time(std::stoll(marker.substr(marker.rfind(' ')))));
      marker.starts_with("fault brownout") ? host_->Brownout()
                                           : host_->Scramble();
    }
    if (marker != "end" && marker != "frame " + std::to_string(frame_ + 1)) {
      return;
    }
    if (!Shows()) wrong_.push_back(frame_);
    if (++frame_ == workload_.frames()) return;
    for (const workloads::Change& change : workload_.Frame(frame_)) {
      if (!grid_.Contains(change.position())) continue;
      wanted_[change.row * grid_.cols + change.col] = OnChip(change.cell);
    }
  }

  bool Shows() {
    return host_->display_on() && host_->screen().cells == wanted_;
  }

  sim::Host host_;
  workloads::Workload workload_;
  Grid grid_;
  std::vector<Cell> wanted_;
  int frame_ = -1;
  std::vector<int> wrong_;
};

class Play : public CommandTest {
 protected:
  std::vector<int> WrongFrames(const std::string& chip,
                               const std::string& workload,
                               const std::string& options) {
    summary_ = Succeeds("play '" + PathOf(workload) +
                        "' --trace t --device sim:" + chip + ' ' + options);
    return TraceJudge(chip, workload).WrongFrames(folder_.Read("t"));
  }

  // When the first select after a marker starts.
  sim::Time TimeAfter(const std::string& marker) {
    const std::string trace = folder_.Read("t");
    return sim::Time(
        std::stoll(trace.substr(trace.find(marker) + marker.size())));
  }

  std::string summary_;
};

class EveryWorkload
    : public Play,
      public testing::WithParamInterface<std::tuple<std::string, std::string>> {
};

INSTANTIATE_TEST_SUITE_P(
    Play, EveryWorkload,
    testing::Combine(testing::Values("at7456e", "dp7456", "ms6469", "max7456"),
                     testing::Values("clock", "full", "hud", "menu", "page2",
                                     "scatter")));

TEST_P(EveryWorkload, IsShownExactlyFrameByFrameOrRefused) {
  const auto& [chip, workload] = GetParam();
  if (workload == "page2" && (chip == "dp7456" || chip == "max7456")) {
    ExpectRefusal("play '" + PathOf(workload) + "' --device sim:" + chip,
                  "page2.frames:6: the " + chip + " has no glyph 118");
    return;
  }
  EXPECT_THAT(WrongFrames(chip, workload, ""), IsEmpty());
  EXPECT_THAT(WrongFrames(chip, workload, "--bus linux --no-upkeep"),
              IsEmpty());
}

TEST_F(Play, RecoversFromABrownoutOnceTheChipAnswers) {
  EXPECT_THAT(WrongFrames("at7456e", "menu", "--fault brownout@10"),
              ElementsAre(10, 11, 12));
  EXPECT_THAT(summary_, HasSubstr("97 of 100 frames shown exactly; the last "
                                  "wrong one is frame 12"));
  EXPECT_THAT(folder_.Read("t"), HasSubstr("# frame 10\n# fault brownout "));
}

TEST_F(Play, RepairsEachFaultWithinFiveSecondsUnlessUpkeepIsOff) {
  for (const std::string chip : {"dp7456", "ms6469"}) {
    for (const std::string fault :
         {"--fault brownout@7", "--fault scramble@7"}) {
      const std::vector<int> wrong = WrongFrames(chip, "hud", fault);
      ASSERT_FALSE(wrong.empty());
      EXPECT_EQ(wrong.front(), 7);
      EXPECT_LT(wrong.back(), 7 + 5 * 50) << chip << fault;
    }
    EXPECT_EQ(WrongFrames(chip, "hud", "--no-upkeep --fault scramble@7").size(),
              500 - 7);
  }
}

TEST_F(Play, ExitsWithOneIfTheChipIsStillAwayAtTheEnd) {
  Write("w", "frame\nframe\n0 0 - 41\n");
  const auto outcome =
      Osdkit("play --fault brownout@1 w --device sim:dp7456 --trace t");
  EXPECT_EQ(outcome.exit_status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("no chip answers"));
  EXPECT_THAT(folder_.Read("t"), testing::EndsWith("# end\n"));
}

TEST_F(Play, GivesEachFrameItsShareOfTime) {
  WrongFrames("at7456e", "full", "--fps 30 --no-upkeep");
  const sim::Time taken = TimeAfter("# frame 18\n") - TimeAfter("# frame 0\n");
  EXPECT_LT(std::chrono::abs(taken - 600ms), 1us);
}

TEST_F(Play, RefusesBadFilesAndArguments) {
  Write("good", "frame\nframe\n");
  Write("bad", "frame\n1 2 - 41\n1 2 - XY\n");
  Write("low", "frame\n16 0 - 41\n");
  Write("empty", "");
  Write("huge", "frame\n");
  std::filesystem::resize_file(folder_.Path("huge"), 65 << 20);
  const std::string play = "play --device sim:at7456e ";
  ExpectRefusal(play + "bad", "bad:3: expected a glyph code");
  ExpectRefusal(play + "low", "low:2: row 16, column 0 is off");
  ExpectRefusal(play + "empty", "empty");
  ExpectRefusal(play + "huge", "64 MiB");
  ExpectRefusal(play + ".", "folder");
  ExpectRefusal(play + "missing", "missing");
  for (const char* fps : {"0", "nan", "1e99", "fast"}) {
    ExpectRefusal(play + "good --fps " + fps, "--fps");
  }
  ExpectRefusal(play + "good --fault flood@1", "expected brownout@FRAME");
  ExpectRefusal(play + "good --fault scramble", "expected brownout@FRAME");
  ExpectRefusal(play + "good --fault scramble@2", "frames 0 to 1");
}

}  // namespace
}  // namespace osdkit::cli
