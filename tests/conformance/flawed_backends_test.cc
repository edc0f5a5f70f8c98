// The suite must fail a backend that is wrong.

#include <algorithm>
#include <string_view>
#include <vector>

#include "gtest/gtest-spi.h"
#include "gtest/gtest.h"
#include "osdkit/internal/conformance_checks.h"
#include "osdkit/mock/simulated_osd_device.h"

namespace osdkit::mock {
namespace {

// Each flaw overrides one call of a sound device.
struct Sound : SimulatedOsdDevice {
  explicit Sound(const DeviceOptions& options)
      : SimulatedOsdDevice("dp7456", options) {}
};

template <typename Device>
bool Fails(std::string_view name) {
  const auto checks = internal::kit::AllChecks();
  const auto check = std::find_if(checks.begin(), checks.end(),
                                  [&](auto each) { return each.name == name; });
  if (check == checks.end()) throw std::invalid_argument("no such check");

  testing::TestPartResultArray results;
  const testing::ScopedFakeTestPartResultReporter reporter(&results);
  {
    Device osd({.initialized = check->initialized});
    check->run(osd);
  }
  return results.size() != 0;
}

template <typename Flawed>
void ExpectCaughtBy(std::string_view check) {
  EXPECT_FALSE(Fails<Sound>(check)) << check;
  EXPECT_TRUE(Fails<Flawed>(check)) << check;
}

TEST(ConformanceSuite, CatchesGlyphCodesThatWrap) {
  struct Flawed : Sound {
    using Sound::Put;
    using Sound::Sound;
    DrawResult Put(const Place& place, absl::Span<const Glyph> glyphs,
                   Style style) override {
      std::vector<Glyph> wrapped;
      for (const Glyph glyph : glyphs) {
        wrapped.push_back(static_cast<Glyph>(CodeOf(glyph) % 255));
      }
      return Sound::Put(place, wrapped, style);
    }
  };
  ExpectCaughtBy<Flawed>("RefusesAGlyphThatTheChipLacks");
  ExpectCaughtBy<Flawed>("DrawsEveryGlyphInARun");
  ExpectCaughtBy<Flawed>("DrawsEveryGlyphAlone");
  ExpectCaughtBy<Flawed>("MatchesRandomDrawing");
}

TEST(ConformanceSuite, CatchesAnAttributeThatIsSilentlyDropped) {
  struct Flawed : Sound {
    using Sound::Print;
    using Sound::Sound;
    DrawResult Print(const Place& place, std::string_view text,
                     Style style) override {
      style.invert = false;
      return Sound::Print(place, text, style);
    }
  };
  ExpectCaughtBy<Flawed>("DropsTheAttributesThatTheChipLacks");
  ExpectCaughtBy<Flawed>("RefusesThoseAttributesWhenStrict");
}

TEST(ConformanceSuite, CatchesAnIgnoredBudget) {
  struct Flawed : Sound {
    using Sound::Sound;
    StepResult Step(Micros /*budget*/) override {
      return Sound::Step(kUnlimited);
    }
  };
  ExpectCaughtBy<Flawed>("ConvergesWithinEveryBudget");
  ExpectCaughtBy<Flawed>("SaysWhenTheBudgetIsTooSmall");
}

TEST(ConformanceSuite, CatchesAStepThatWaits) {
  struct Flawed : Sound {
    using Sound::Sound;
    StepResult Step(Micros budget) override {
      StepResult step = Sound::Step(budget);
      clock().Sleep(std::exchange(step.wait, {}));
      return step;
    }
  };
  ExpectCaughtBy<Flawed>("StartsInStepsWithoutWaiting");
}

TEST(ConformanceSuite, CatchesAStepThatSendsNothingAndIsALittleLate) {
  struct Flawed : Sound {
    using Sound::Sound;
    StepResult Step(Micros budget) override {
      const auto before = rig().bus_time();
      const StepResult step = Sound::Step(budget);
      if (rig().bus_time() == before) clock().Sleep(budget + Micros(2));
      return step;
    }
  };
  ExpectCaughtBy<Flawed>("StartsInStepsWithoutWaiting");
}

TEST(ConformanceSuite, CatchesAClearThatFlickers) {
  struct Flawed : Sound {
    using Sound::Sound;
    DrawResult Clear() override {
      const DrawResult result = Sound::Clear();
      Present();
      return result;
    }
  };
  ExpectCaughtBy<Flawed>("NeverFlickersBetweenClearAndRedraw");
  ExpectCaughtBy<Flawed>("SendsNothingForAnUnchangedFrame");
}

TEST(ConformanceSuite, CatchesAFailedFlushThatLosesTheFrame) {
  struct Flawed : Sound {
    using Sound::Sound;
    Status Flush() override {
      const Status status = Sound::Flush();
      if (status.ok()) return status;
      Clear();
      Present();
      return status;
    }
  };
  ExpectCaughtBy<Flawed>("SendsWhatAFailedFlushDidNot");
  ExpectCaughtBy<Flawed>("StartsAChipWhosePowerComesLate");
}

TEST(ConformanceSuite, CatchesSettingsThatAreHalfTaken) {
  struct Flawed : Sound {
    using Sound::Sound;
    Status Configure(const Settings& changes) override {
      OSDKIT_TRY(Sound::Configure({.visible = changes.visible}));
      return Sound::Configure(changes);
    }
  };
  ExpectCaughtBy<Flawed>("ChangesNothingIfOneValueIsOutOfRange");
}

TEST(ConformanceSuite, CatchesAMissingFacet) {
  struct Flawed : Sound {
    using Sound::Sound;
    VideoInput* video_input() override { return nullptr; }
  };
  ExpectCaughtBy<Flawed>("FollowsTheVideoInput");
}

TEST(ConformanceSuite, CatchesMissingUpkeep) {
  struct Flawed : Sound {
    explicit Flawed(const DeviceOptions& options) : Sound(options) {
      SetUpkeep(kNoUpkeep).IgnoreError();
    }
  };
  ExpectCaughtBy<Flawed>("BringsThePictureBackAfterALossOfPower");
  ExpectCaughtBy<Flawed>("FollowsVideoAtOneFlushASecond");
  ExpectCaughtBy<Flawed>("FollowsAWeakSignal");
}

TEST(ConformanceSuite, CatchesUpkeepThatTakesEveryTenthStep) {
  struct Flawed : Sound {
    using Sound::Sound;
    Status SetUpkeep(const Upkeep& upkeep) override {
      has_upkeep = upkeep != kNoUpkeep;
      return Sound::SetUpkeep(upkeep);
    }
    StepResult Step(Micros budget) override {
      return has_upkeep && ++steps % 10 == 0 ? StepResult()
                                             : Sound::Step(budget);
    }
    bool has_upkeep = true;
    int steps = 0;
  };
  ExpectCaughtBy<Flawed>("DelaysAChangeByAtMostTwoSteps");
}

TEST(ConformanceSuite, CatchesARepaintThatNeedsChecks) {
  struct Flawed : Sound {
    using Sound::Sound;
    Status SetUpkeep(const Upkeep& upkeep) override {
      return Sound::SetUpkeep(upkeep.check_period == Micros() ? kNoUpkeep
                                                              : upkeep);
    }
  };
  ExpectCaughtBy<Flawed>("RepaintsEverythingWithChecksOff");
  ExpectCaughtBy<Flawed>("HealsAScreenThatIsAlwaysBusy");
}

}  // namespace
}  // namespace osdkit::mock
