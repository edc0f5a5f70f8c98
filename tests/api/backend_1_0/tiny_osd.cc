#include "tiny_osd.h"

#include <algorithm>
#include <chrono>

namespace tiny {
namespace {

using osdkit::Cause;
using osdkit::ChipState;
using osdkit::Micros;
using osdkit::Status;

constexpr std::uint8_t kDisplayCommand = 0x80;
constexpr std::uint8_t kBlinkBit = 0x80;
constexpr Micros kBusDeadline = std::chrono::milliseconds(100);
constexpr Micros kIdleWait = std::chrono::milliseconds(20);

}  // namespace

TinyOsd::TinyOsd(osdkit::Bus& bus, osdkit::Clock& clock)
    : BufferedDevice(kCapabilities,
                     osdkit::ScreenBuffer(static_cast<ScreenStorage&>(*this)),
                     clock),
      bus_(bus) {}

Status TinyOsd::BeginInit() {
  mutable_health().state = ChipState::kRunning;
  RepaintAll();
  return {};
}

Status TinyOsd::Configure(const osdkit::Settings& changes) {
  if (changes != osdkit::Settings{.visible = changes.visible}) {
    return Cause::kUnsupported;
  }
  if (changes.visible) {
    visible_ = *changes.visible;
    visible_sent_ = false;
  }
  return {};
}

osdkit::StepResult TinyOsd::Step(Micros budget) {
  if (health().state == ChipState::kUninitialized) {
    return {.status = Cause::kNotInitialized};
  }
  if (!continuing()) RepaintIfDue();

  for (bool first = true;; first = false, budget -= CommandTime()) {
    const std::optional<Status> last = PollCommand();
    if (!last) return {.wait = CommandTime()};
    if (!last->ok()) return {.status = Fail(*last)};
    if (visible_sent_ && !screen().changed()) {
      return {.done = true, .wait = kIdleWait};
    }
    if (budget < CommandTime()) {
      return {.status = first ? Cause::kBudgetTooSmall : Cause::kOk};
    }
    if (const Status status = StartNextCommand(); !status.ok()) {
      return {.status = Fail(status)};
    }
  }
}

void TinyOsd::RepaintAll() {
  screen().MarkChanged(0, screen().size());
  visible_sent_ = false;
  repainted_ = clock().Now();
}

// The chip cannot say that it has lost power, so it is told everything again.
void TinyOsd::RepaintIfDue() {
  const Micros period = upkeep().repaint_period;
  if (period != Micros::zero() && clock().Now() - repainted_ >= period) {
    RepaintAll();
  }
}

Micros TinyOsd::CommandTime() const {
  const osdkit::BusProfile bus = bus_.profile();
  const std::uint32_t hertz =
      std::min(bus.clock, kCapabilities.max_clock).value;
  const auto bits = static_cast<std::uint32_t>(8 * command_.size());
  return Micros((bits * 1'000'000 + hertz - 1) / hertz) +
         std::chrono::ceil<Micros>(bus.select_cost);
}

Status TinyOsd::StartNextCommand() {
  if (!visible_sent_) {
    command_ = {kDisplayCommand, 0, visible_};
    visible_sent_ = true;
  } else {
    // Going on from the last cell gives every row its turn.
    int index = screen().NextChanged(next_cell_);
    if (index == screen().size()) index = screen().NextChanged(0);
    const osdkit::Cell cell = screen().at(index);
    command_ = {static_cast<std::uint8_t>(index / kGrid.cols),
                static_cast<std::uint8_t>(index % kGrid.cols),
                static_cast<std::uint8_t>(CodeOf(cell.glyph) |
                                          (cell.style.blink ? kBlinkBit : 0))};
    screen().MarkSent(index);
    next_cell_ = index + 1;
  }
  OSDKIT_TRY(bus_.Start(
      {.bursts = {&burst_, 1}, .max_clock = kCapabilities.max_clock}));
  started_ = clock().Now();
  return {};
}

// Empty while a command is on the bus.
std::optional<Status> TinyOsd::PollCommand() {
  if (!started_) return Status();
  const bool overdue = clock().Now() - *started_ > kBusDeadline;
  std::optional<Status> result = bus_.Poll();
  if (!result && overdue) {
    bus_.Abort();
    result = Cause::kTimeout;
  }
  if (result) started_.reset();
  return result;
}

// Part of a command may have arrived, so nothing on the chip is certain.
Status TinyOsd::Fail(Status why) {
  ++mutable_health().bus_errors;
  mutable_health().last_fault = why.cause();
  RepaintAll();
  return why;
}

}  // namespace tiny
