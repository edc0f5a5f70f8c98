// The test kit. Only ever add to this file; see promise.h.

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "osdkit/mock.h"
#include "osdkit/mock/chip_test.h"
#include "osdkit/mock/conformance.h"
#include "osdkit/mock/fake_osd_device.h"
#include "osdkit/mock/loss.h"
#include "osdkit/mock/matchers.h"
#include "osdkit/mock/mock_facets.h"
#include "osdkit/mock/mock_osd_device.h"
#include "osdkit/mock/mock_ports.h"
#include "osdkit/mock/printers.h"
#include "osdkit/mock/rig.h"
#include "osdkit/mock/screen.h"
#include "osdkit/mock/simulated_osd_device.h"
#include "osdkit/mock/test_device.h"
#include "promise.h"

namespace api {

using namespace osdkit;        // NOLINT(google-build-using-namespace)
using namespace osdkit::mock;  // NOLINT(google-build-using-namespace)
using namespace std::chrono_literals;
using ::testing::_;

static_assert(Numbered({LossKind::kClipped, LossKind::kDroppedAttribute,
                        LossKind::kMissingCharacter, LossKind::kOverdrawn,
                        LossKind::kRefused}));
static_assert(Numbered({Fault::kNone, Fault::kBusError, Fault::kNoPower}));

// Declarations show that nothing else must be written.
struct OwnRig : Rig {
  OsdDevice& backend() override;
  Clock& clock() override;
  bool display_on() const override;
  Grid visible_grid() const override;
  Cell cell(Position) const override;
  std::chrono::nanoseconds bus_time() const override;
  std::vector<std::string> TakeBrokenRules() override;
  void SetFault(Fault) override;
};
struct FullRig final : OwnRig {
  std::optional<GlyphBitmap> bitmap(Glyph) const override;
  void SetVideo(std::optional<VideoStandard>) override;
};
static_assert(!std::is_abstract_v<OwnRig>);

void MakeTestDevices(const Capabilities& chip, const RigFactory& make_rig) {
  const DeviceOptions options = {.video = VideoStandard::kNtsc,
                                 .initialized = false};
  const Hardware hardware = {
      .board = sim::BoardOptions(),
      .make_backend = [](sim::Board&) { return std::shared_ptr<OsdDevice>(); }};
  Is<FakeOsdDevice>(FakeOsdDevice("dp7456"), FakeOsdDevice("dp7456", options),
                    FakeOsdDevice(chip), FakeOsdDevice(chip, options));
  Is<MockOsdDevice>(MockOsdDevice(), MockOsdDevice("dp7456", options),
                    MockOsdDevice(chip), MockOsdDevice(chip, options));
  Is<sim::Board>(SimulatedOsdDevice("dp7456").board(),
                 SimulatedOsdDevice("dp7456", options, hardware).board());
  Is<TestDevice>(TestDevice(MakeFakeRig(chip)),
                 TestDevice(MakeSimulatedRig("dp7456")),
                 TestDevice(MakeSimulatedRig("dp7456", hardware), options));
  Is<bool>(RegisterConformanceSuite("Own", make_rig));
  Is<std::vector<ChipCase>>(ChipCases(), ChipCases({"dp7456"}));
}

void UseTestDevice(TestDevice& osd) {
  osd.FailNextFlush();
  osd.FailNextFlush(Cause::kTimeout);
  osd.SetFault(Fault::kNone);
  osd.SetVideo(std::nullopt);
  osd.RunFor(1s);
  osd.clock().Sleep(1ms);
  osd.ForgetLosses();
  Is<DrawResult>(osd.Print(kCenter, "a"), osd.Put(kCenter, Glyph{1}));
  Is<bool>(osd.unflushed(), &osd.rig() == &std::as_const(osd).rig());
  Is<Loss>(osd.losses()[0], Loss{.kind = LossKind::kClipped,
                                 .description = "a",
                                 .cells = {Position()},
                                 .count = 1});

  Screen screen(osd.grid(), osd.charset());
  screen.Set({0, 0}, screen.At({0, 0}));
  screen.Set({0, 0}, Cell(), screen.CharacterAt({0, 0}));
  Is<bool>(osd.shown() == Screen(screen.grid(), screen.charset()));
  Is<std::string>(osd.name(), screen.RowText(0));
  Is<char32_t>(kIcon);

  Is<ScreenMatcher>(
      ShowsTextAt(kCenter, "a"), ShowsTextAt(kCenter, "a", Style()),
      ShowsText("a"), ShowsText("a", Style()), ShowsRow(0, "a"),
      ShowsScreen("a"), ShowsScreen(screen), ShowsGlyphAt(kCenter, Glyph{1}),
      ShowsGlyphAt(kCenter, Glyph{1}, Style()), HasStyleAt(kCenter, {}),
      HasStyleAt(kCenter, {}, 2), IsBlank(), IsBlank(kTopLeft, kCenter),
      NothingLost(), Lost(LossKind::kClipped), MatchesGolden("a.screen"));
}

void UseMocks(MockOsdDevice& osd, absl::Span<const Glyph> glyphs) {
  osd.DelegateTo(osd.DelegateToFake());
  EXPECT_CALL(osd, Print(_, "a"));
  EXPECT_CALL(osd, Print({1, 2}, _, {.blink = true}));
  EXPECT_CALL(osd, Print({1, 2}, "a", _));
  EXPECT_CALL(osd, Put(_, Glyph{1}, _));
  EXPECT_CALL(osd, Put(_, glyphs));
  EXPECT_CALL(osd, Put({1, 2}, _, _));
  EXPECT_CALL(osd, Put({1, 2}, Glyph{1}, {.blink = true}));

  MockFacets& facets = osd.facets();
  Is<testing::NiceMock<MockGlyphMemory>>(facets.glyph_memory);
  Is<testing::NiceMock<MockVideoInput>>(facets.video_input);
  Is<testing::NiceMock<MockRowBrightness>>(facets.row_brightness);
  Is<testing::NiceMock<MockRowSizes>>(facets.row_sizes);
  Is<testing::NiceMock<MockDisplayMemory>>(facets.display_memory);
  Is<testing::NiceMock<MockRawAccess>>(facets.raw_access);
  Is<testing::Matcher<const Batch&>>(Sends(_));
}
static_assert(std::constructible_from<MockVideoInput, VideoStandard>);
static_assert(std::derived_from<MockBus, Bus> &&
              std::constructible_from<MockBus> &&
              std::constructible_from<MockBus, BusProfile>);
static_assert(std::derived_from<MockClock, Clock> &&
              std::constructible_from<MockClock> &&
              std::constructible_from<MockClock, Instant>);

void Print(std::ostream& out, const TestDevice& osd) {
  out << Cause() << Status() << DrawResult() << StepResult() << Glyph()
      << Style() << Cell() << Position() << Grid() << Place() << kAsciiCharset
      << Feature() << Features() << VideoStandard() << Capabilities() << Hertz()
      << Percent() << Offset() << BlinkRate() << BlinkTiming() << Background()
      << StandardChoice() << SyncSource() << Settings() << Strictness()
      << RowLevels() << RowSize() << Upkeep() << ChipState() << Health()
      << Events() << VideoStatus() << GlyphProgress() << Instant() << Batch()
      << LossKind() << Loss() << osd << osd.shown()
      << ChipCase{.chip = "dp7456", .video = VideoStandard::kPal};
}

OSDKIT_CHIP_TEST(Api, RunsOnEveryChip) { EXPECT_THAT(osd, IsBlank()); }

OSDKIT_CHIP_TEST(Api, RunsOnTheChipsNamed, "ms6469") {
  EXPECT_EQ(osd.capabilities().name, "ms6469");
}

class EveryChip : public ChipTest {};
TEST_P(EveryChip, HasADevice) {
  EXPECT_EQ(osd().capabilities().name, GetParam().chip);
}
OSDKIT_INSTANTIATE_CHIP_TESTS(EveryChip);

class OneChip : public ChipTest {
 protected:
  OneChip() : ChipTest(Hardware()) {}
};
TEST_P(OneChip, HasADevice) { EXPECT_EQ(osd().capabilities().name, "dp7456"); }
OSDKIT_INSTANTIATE_CHIP_TESTS(OneChip, "dp7456");

}  // namespace api
