#include "rig.h"

#include <stdexcept>
#include <string>

#include "osdkit/at7456e.h"
#include "osdkit/dp7456.h"
#include "osdkit/ms6469.h"
#include "osdkit/workloads/replay.h"

namespace osdkit::bench {
namespace {

template <Footprint kFootprint>
std::shared_ptr<OsdDevice> MakeDevice(const RigOptions& options, Bus& bus,
                                      Clock& clock) {
  const Options7456 wiring = {.lean_writes = options.lean_writes};
  if (options.chip == "at7456e") {
    return std::make_shared<BasicAt7456e<kFootprint>>(bus, clock, wiring);
  }
  if (options.chip == "dp7456") {
    return std::make_shared<BasicDp7456<kFootprint>>(bus, clock, wiring);
  }
  return std::make_shared<BasicMs6469<kFootprint>>(bus, clock);
}

}  // namespace

void Require(Status status) {
  if (!status.ok()) throw std::runtime_error(std::string(status.message()));
}

void RequireNoRuleBroken(const sim::ChipModel& chip) {
  if (chip.findings().empty()) return;
  throw std::runtime_error(sim::ToString(chip.findings().front()));
}

sim::ModelOptions ModelWithAsciiBlank() {
  sim::ModelOptions options = {.font = std::vector<GlyphBitmap>(' ' + 1)};
  options.font[' '] = kTransparentGlyph;
  return options;
}

Rig::Rig(const RigOptions& options)
    : board_(options.chip, {.bus = {.profile = options.bus}}),
      bus_(board_.bus()),
      clock_(board_.clock()),
      osd_(options.buffer == Buffer::kSmall
               ? MakeDevice<Footprint{.transmit_bytes = kMcuTransmitBytes}>(
                     options, bus_, clock_)
               : MakeDevice<Footprint{}>(options, bus_, clock_)) {
  Require(osd_->SetUpkeep(options.upkeep));
  Require(workloads::StartReplay(*osd_));
  RequireShows(BlankScreen());
  board_.bus().ResetCounters();
  frame_start_ = clock_.Now();
}

void Rig::AwaitFrame(Micros period) {
  frame_start_ = frame_start_ + period;
  const Micros left = frame_start_ - clock_.Now();
  if (left > Micros::zero()) clock_.Sleep(left);
}

void Rig::Stub() {
  bus_.Stub();
  clock_.Stub();
}

bool Rig::Shows(const Screen& screen) {
  const Grid grid = osd_->grid();
  for (int row = 0; row < grid.rows; ++row) {
    for (int col = 0; col < grid.cols; ++col) {
      const Cell wanted =
          workloads::Translate(screen[row * kCols + col], osd_->capabilities());
      if (chip().cell({row, col}) != wanted) return false;
    }
  }
  return chip().display_on();
}

void Rig::RequireShows(const Screen& screen) {
  if (!Shows(screen)) throw std::runtime_error("the picture is wrong");
}

}  // namespace osdkit::bench
