// What Backend makes of a chip's lists of commands. examples/new_backend runs
// the conformance suite on it.

#include <boost/hana/union.hpp>
#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "osdkit/backend.h"
#include "osdkit/sim/sim_clock.h"
#include "rig.h"

namespace osdkit {
namespace {

using boost::hana::make_pair;
using std::chrono::milliseconds;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct TwoCellTraits {
  static constexpr auto kDescription = boost::hana::make_map(
      make_pair(trait::kName, "two"), make_pair(trait::kPalGrid, Grid{1, 2}),
      make_pair(trait::kNtscGrid, Grid{1, 2}), make_pair(trait::kGlyphs, 128),
      make_pair(trait::kReservedGlyphs, 0),
      make_pair(trait::kVolatileGlyphs, 0),
      make_pair(trait::kFeatures, Features()),
      make_pair(trait::kMaxClock, Megahertz(1)),
      make_pair(trait::kFactoryCharset, &kAsciiCharset));
};

// Every command is a letter, and takes 8 us.
template <typename Traits>
struct Lettered : Backend<Traits> {
  using Backend<Traits>::Backend;
  using Backend<Traits>::ResendSettings;

  void StartUp(StartUpCommands& chip) override {
    chip.Wait(milliseconds(70));
    chip.Send({'r'});
    chip.Wait(milliseconds(5));
    chip.Send(last_of_start, busy_after_start);
    if (warm_up.count() != 0) chip.Wait(warm_up);
  }
  void SendSettings(Commands& chip, bool visible) override {
    for (int i = 0; i < modes; ++i) chip.Send({mode});
    chip.Send({static_cast<std::uint8_t>(visible ? '+' : '-')});
  }
  void SendCell(Commands& chip, Position at, Cell cell) override {
    for (int i = 0; i < addresses; ++i) {
      chip.Send({static_cast<std::uint8_t>('0' + at.col)});
    }
    chip.Send({static_cast<std::uint8_t>(cell.glyph)}, Pause(4));
  }

  std::vector<std::uint8_t> last_of_start = {'s'};
  milliseconds busy_after_start{0};
  std::chrono::hours warm_up{0};
  std::uint8_t mode = 'm';
  int modes = 1;
  int addresses = 1;
};

struct TwoCells final : Lettered<TwoCellTraits> {
  using Lettered::Lettered;
};

struct ReadableTraits {
  static constexpr auto kDescription =
      boost::hana::union_(TwoCellTraits::kDescription,
                          boost::hana::make_map(make_pair(
                              trait::kFeatures, Features{Feature::kReadBack})));
};

struct Readable final : Lettered<ReadableTraits> {
  using Lettered::Lettered;

  void SendCheck(Commands& chip) override {
    for (const std::uint8_t letter : check) chip.Send({letter});
  }
  bool IsStarted(absl::Span<const std::uint8_t> answers) override {
    return std::string(answers.begin(), answers.end()) == "QW";
  }

  std::string check = "qw";
};

// Writes down each batch, which ends in the background. A chip that has been
// sent an r answers each letter with its capital.
struct NotingBus final : Bus {
  BusProfile profile() const override {
    return {.select_cost = {}, .can_read = can_read};
  }
  Status Start(const Batch& batch) override {
    if (std::exchange(fail_next, false)) return Cause::kBusError;
    batches.emplace_back();
    times.push_back(clock.time());
    for (const Burst& burst : batch.bursts) {
      batches.back().append(burst.tx.begin(), burst.tx.end());
      started = powered && (started || burst.tx[0] == 'r');
      if (burst.rx != nullptr) {
        *burst.rx = started ? absl::ascii_toupper(burst.tx[0]) : 0;
      }
    }
    return {};
  }
  std::optional<Status> Poll() override {
    if (stalled || clock.time() == times.back()) return std::nullopt;
    return Status();
  }

  sim::SimClock clock;
  std::vector<std::string> batches;
  std::vector<sim::Time> times;
  bool fail_next = false;
  bool stalled = false;
  bool can_read = true;
  bool powered = true;
  bool started = false;
};

template <typename Osd>
class OnNotingBus : public testing::Test {
 protected:
  OnNotingBus() { osd.SetUpkeep(kNoUpkeep).IgnoreError(); }

  std::vector<std::string> StepUntilDone(Micros budget) {
    for (StepResult step; !step.done && step.status.ok();) {
      step = osd.Step(budget);
      bus.clock.Sleep(step.done ? Micros() : step.wait);
    }
    return std::exchange(bus.batches, {});
  }

  NotingBus bus;
  Osd osd{bus, bus.clock};
};

using BackendBase = OnNotingBus<TwoCells>;
using ReadableBackend = OnNotingBus<Readable>;

TEST_F(BackendBase, StartsWithItsWaitsAndShowsTheOverlayOnlyOnceItIsPainted) {
  ASSERT_OK(osd.BeginInit());
  osd.Print(kTopLeft, "A");
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("r", "s", "m-0A1 ", "m+"));
  EXPECT_GE(bus.times[0], milliseconds(70));
  EXPECT_GE(bus.times[1] - bus.times[0], milliseconds(5));
}

TEST_F(BackendBase, SplitsListsButNeverACellAtASmallBudget) {
  ASSERT_OK(osd.BeginInit());
  osd.Print(kTopLeft, "AB");
  EXPECT_CAUSE(osd.Step(Micros(19)).status, Cause::kOk) << "it only waits";
  bus.clock.Advance(milliseconds(71));
  EXPECT_CAUSE(osd.Step(Micros(19)).status, Cause::kBudgetTooSmall);
  EXPECT_THAT(StepUntilDone(Micros(31)),
              ElementsAre("r", "s", "m-", "0A", "1B", "m+"));
}

TEST_F(BackendBase, SendsTheSettingsOnlyOnAChangeOrWhenAsked) {
  ASSERT_OK(osd.Init());
  bus.batches.clear();
  ASSERT_OK(osd.Configure({.visible = true}));
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre());
  osd.mode = 'n';
  osd.ResendSettings();
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("n+"));
}

TEST_F(BackendBase, BeginsAStartAnewAfterABusError) {
  ASSERT_OK(osd.BeginInit());
  while (bus.batches.empty()) bus.clock.Sleep(osd.Step(kUnlimited).wait);
  bus.fail_next = true;
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("r"));
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("r", "s", "m-0 1 ", "m+"));
}

TEST_F(BackendBase, GivesUpAStalledBatchAndSendsItsCellsAgain) {
  ASSERT_OK(osd.Init());
  bus.stalled = true;
  osd.Print(kTopLeft, "A");
  EXPECT_CAUSE(osd.Flush(), Cause::kTimeout);
  bus.stalled = false;
  bus.batches.clear();
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("0A1 "));
}

TEST_F(BackendBase, TakesALongWaitAsItIsMeantOrRefusesIt) {
  osd.warm_up = std::chrono::hours(1);
  ASSERT_OK(osd.Init());
  EXPECT_GT(bus.clock.time(), osd.warm_up);
  osd.busy_after_start = milliseconds(66);
  EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("at most 65 ms"));
  osd.busy_after_start = {};
  osd.warm_up = std::chrono::hours(25);
  EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("at most a day"));
}

TEST_F(BackendBase, RefusesCommandsThatNoBatchIsSureToHold) {
  for (const int size : {0, 33}) {
    osd.last_of_start.assign(size, 0);
    EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("1 to 32 bytes"));
  }
  osd.last_of_start.assign(32, 0);
  osd.addresses = 8;
  EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("1 to 8 commands"));
  EXPECT_EQ(osd.health().state, ChipState::kUninitialized);
  osd.addresses = 7;
  osd.modes = 255;
  EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("255 commands"));
  osd.modes = 254;
  ASSERT_OK(osd.Init());
}

TEST_F(ReadableBackend, EndsItsStartWithACheck) {
  ASSERT_OK(osd.BeginInit());
  EXPECT_THAT(StepUntilDone(kUnlimited),
              ElementsAre("r", "s", "qw", "m-0 1 ", "m+"));
  bus.powered = false;
  EXPECT_CAUSE(osd.Init(), Cause::kNoChip);
}

TEST_F(ReadableBackend, IsOnlyWrittenToWithoutMiso) {
  bus.can_read = false;
  ASSERT_OK(osd.SetUpkeep({.repaint_period = {}}));
  ASSERT_OK(osd.BeginInit());
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("r", "s", "m-0 1 ", "m+"));
}

TEST_F(ReadableBackend, StartsAChipAgainThatWasResetAtAnyRateAndBudget) {
  ASSERT_OK(osd.SetUpkeep({.repaint_period = {}}));
  ASSERT_OK(osd.Init());
  osd.Print(kTopLeft, "AB");
  std::uint32_t resets = 0;
  for (const int millis : {1, 20, 1'000}) {
    for (const Micros budget : {Micros(36), Micros(1'000)}) {
      bus.started = false;
      bus.batches.clear();
      for (int step = 0; step < 150; ++step) {
        osd.Step(budget).status.IgnoreError();
        bus.clock.Advance(milliseconds(millis));
      }
      std::string sent = absl::StrJoin(bus.batches, "");
      absl::StrReplaceAll({{"qw", ""}}, &sent);
      EXPECT_THAT(sent, testing::EndsWith("rsm-0A1Bm+")) << millis;
      EXPECT_EQ(osd.health().failed_checks, ++resets);
      EXPECT_EQ(osd.health().recoveries, resets);
      EXPECT_EQ(osd.TakeEvents(),
                (Events{.chip_lost = true, .recovered = true}));
    }
  }
}

TEST_F(ReadableBackend, NeverHasAFlushWaitForAMissingChip) {
  ASSERT_OK(osd.SetUpkeep({}));
  bus.powered = false;
  ASSERT_EQ(osd.Init(), Cause::kNoChip);
  for (int frame = 0; frame < 50; ++frame) {
    bus.powered = frame >= 30;
    bus.clock.Advance(milliseconds(20));
    const sim::Time start = bus.clock.time();
    const Status status = osd.Flush();
    EXPECT_LT(bus.clock.time() - start, milliseconds(1));
    EXPECT_EQ(status.ok(), osd.health().state == ChipState::kRunning);
  }
  EXPECT_EQ(osd.health().state, ChipState::kRunning);
}

TEST_F(ReadableBackend, BeginsItsStartAnewWhenTheCheckIsLost) {
  ASSERT_OK(osd.BeginInit());
  while (bus.batches.size() < 2) bus.clock.Sleep(osd.Step(kUnlimited).wait);
  bus.fail_next = true;
  EXPECT_THAT(StepUntilDone(kUnlimited), ElementsAre("r", "s"));
  EXPECT_THAT(StepUntilDone(kUnlimited),
              ElementsAre("r", "s", "qw", "m-0 1 ", "m+"));
}

TEST_F(ReadableBackend, RefusesACheckThatDoesNotFitBesideACell) {
  for (const char* check : {"", "qwe"}) {
    osd.check = check;
    EXPECT_THAT(std::string(osd.Init().message()), HasSubstr("the check"));
  }
}

}  // namespace
}  // namespace osdkit
