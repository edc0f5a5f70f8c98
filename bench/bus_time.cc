#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "figures.h"
#include "optimum.h"
#include "osdkit/at7456e.h"
#include "osdkit/ms6469.h"
#include "parts.h"
#include "rig.h"

namespace osdkit::bench {
namespace {

// The bus time of every screen after the first, each checked on the model.
sim::Time Play(const RigOptions& options, const std::vector<Screen>& screens,
               Drawing drawing = Drawing::kChanges) {
  Rig rig(options);
  for (std::size_t i = 1; i < screens.size(); ++i) {
    Draw(rig.osd(), screens[i - 1], screens[i], drawing);
    Require(rig.osd().Flush());
    rig.RequireShows(screens[i]);
    rig.AwaitFrame();
  }
  RequireNoRuleBroken(rig.chip());
  return rig.traffic().bus_time;
}

void MeasureOnBus(const std::string& workload, const std::string& bus_name,
                  const BusProfile& bus) {
  const auto print = [&](const char* variant, sim::Time time) {
    PrintFigure(absl::StrCat(workload, "_", bus_name, variant, "_us"),
                InMicros(time));
  };
  const BusCosts costs = {
      .byte = sim::Time(std::chrono::seconds(8)) / bus.clock.value,
      .select = bus.select_cost};
  const std::vector<Screen> screens = LoadScreens(workload);

  print("", Play({.bus = bus}, screens));
  print("_optimum", OptimumBusTime(screens, costs, Dialect::kLean));
  print("_plain", Play({.bus = bus, .lean_writes = false}, screens));
  print("_plain_optimum", OptimumBusTime(screens, costs, Dialect::kPlain));
  print("_small_buffer", Play({.bus = bus, .buffer = Buffer::kSmall}, screens));
  print("_small_buffer_plain",
        Play({.bus = bus, .buffer = Buffer::kSmall, .lean_writes = false},
             screens));
  print("_small_buffer_upkeep",
        Play({.bus = bus, .buffer = Buffer::kSmall, .upkeep = {}}, screens));
  print("_upkeep", Play({.bus = bus, .upkeep = {}}, screens));
  print("_redraw", Play({.bus = bus}, screens, Drawing::kClearAndRedraw));
  print("_repaint", Play({.bus = bus}, screens, Drawing::kDefeatDiffing));
  print("_ms6469", Play({.chip = "ms6469", .bus = bus}, screens));

  const std::vector<Screen> tenfold = LoadScreens(workload, 10);
  print("_tenfold", Play({.bus = bus}, tenfold));
  print("_tenfold_optimum", OptimumBusTime(tenfold, costs, Dialect::kLean));
}

// The second frame of a menu that is printed over a background.
template <typename Device>
void MeasureOverdraw(const char* name) {
  sim::Board board(CapabilitiesOf<Device>().name);
  Device osd(board.bus(), board.clock());
  Require(osd.SetUpkeep(kNoUpkeep));
  Require(osd.Init());
  for (int frame = 0; frame < 2; ++frame) {
    board.bus().ResetCounters();
    Require(osd.Clear());
    for (int row = 0; row < 12; ++row) {
      Require(osd.Print({row, 0}, std::string(24, '.')));
      Require(osd.Print({row, 0}, "MENU ITEM"));
    }
    Require(osd.Flush());
  }
  PrintFigure(name, InMicros(board.bus().counters().bus_time));
}

}  // namespace

void MeasureBusTime() {
  MeasureSmallBusTime();
  MeasureOverdraw<Ms6469>("overdraw_ms6469_us");
  MeasureOverdraw<BasicMs6469<Footprint{.sent_copy = SentCopy::kOff}>>(
      "overdraw_ms6469_no_copy_us");
  MeasureOverdraw<At7456e>("overdraw_at7456e_us");
  MeasureOverdraw<BasicAt7456e<Footprint{.sent_copy = SentCopy::kOn}>>(
      "overdraw_at7456e_copy_us");
  for (const std::string workload : kWorkloads) {
    PrintFigure(workload + "_frames",
                static_cast<double>(LoadScreens(workload).size() - 1));
    MeasureOnBus(workload, "mcu", sim::kMcuBus);
    MeasureOnBus(workload, "linux", sim::kLinuxBus);
  }
}

}  // namespace osdkit::bench
