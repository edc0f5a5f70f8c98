// Public names that no other test or example spells out. Nothing here is run.

#include <concepts>
#include <ostream>
#include <type_traits>
#include <vector>

#include "osdkit/all_chips.h"
#include "osdkit/function_clock.h"
#include "osdkit/mcu_bus.h"
#include "osdkit/mock.h"
#include "osdkit/recording_bus.h"
#include "osdkit/sim/sim_pins.h"
#include "osdkit/sim/text_files.h"
#include "osdkit/text.h"
#include "osdkit/widgets.h"

#ifdef __linux__
#include "osdkit/spidev_bus.h"
#endif

namespace osdkit::mock {

static_assert(NumberFormat{.width = kMaxWidgetCells}.width > 0);
static_assert(!BusProfile().fixed_clock && !McuBusOptions().can_slow_down);
static_assert(CapabilitiesOf<Dp7456>().GridFor(VideoStandard::kNtsc).rows ==
              13);
static_assert(boost::hana::contains(Dp7456::Traits::kDescription,
                                    trait::kTimings));
static_assert(
    std::same_as<ChipList<Dp7456>::Apply<std::vector>, std::vector<Dp7456>>);
static_assert(std::constructible_from<FunctionClock, FunctionClock::NowFunction,
                                      FunctionClock::SleepFunction>);
static_assert(std::derived_from<sim::SimVsyncPin, VsyncPin>);
static_assert(sim::kUnknownCharacter != U' ');
static_assert(RecordingOptions().format == RecordingFormat::kTrace);
#ifdef __linux__
static_assert(SpidevOptions().can_read);
#endif

static_assert(std::is_class_v<MockFacets>);
static_assert(std::derived_from<MockGlyphMemory, GlyphMemory> &&
              std::derived_from<MockVideoInput, VideoInput> &&
              std::derived_from<MockRowBrightness, RowBrightness> &&
              std::derived_from<MockRowSizes, RowSizes> &&
              std::derived_from<MockDisplayMemory, DisplayMemory> &&
              std::derived_from<MockRawAccess, RawAccess>);

bool UseTheKit(const RigFactory& make_rig, const Hardware& hardware) {
  const std::vector<ChipCase> cases = ChipCases({"dp7456"});
  return MakeSimulatedRig(cases.front().chip, hardware) != nullptr &&
         RegisterSchedulingSuite("Own", make_rig);
}

bool UseTheModels(const sim::ChipModel& chip, sim::Overlay& overlay,
                  sim::TraceWriter& writer) {
  overlay.SetEdges(Nanos(1), Nanos(1));
  writer.WriteMiso();
  return chip.powered() && chip.findings()[0].first_access.empty();
}

void PrintEveryType(std::ostream& out, const TestDevice& osd) {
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

}  // namespace osdkit::mock
