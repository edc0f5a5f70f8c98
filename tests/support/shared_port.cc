#include "shared_port.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "wire.h"

namespace osdkit::test {

SharedPort::Seat::Seat(SharedPort& port, std::string_view chip)
    : DmaBus(port, {.can_slow_down = true}),
      port_(port),
      chip_(sim::MakeModel(chip).value()) {}

sim::Time SharedPort::Seat::TakeLongestHold() {
  return std::exchange(longest_hold_, {});
}

bool SharedPort::Seat::Lock() {
  if (std::exchange(port_.locked_, true)) return false;
  locked_at_ = port_.time_;
  return true;
}

void SharedPort::Seat::Unlock() {
  if (!std::exchange(port_.locked_, false)) port_.Complain("unlocked twice");
  longest_hold_ = std::max(longest_hold_, port_.time_ - locked_at_);
}

bool SharedPort::Seat::Configure(Hertz max_clock) {
  byte_time_ = ByteTime(max_clock);
  return true;
}

void SharedPort::Seat::Select(bool selected) {
  if (!port_.locked_) port_.Complain("chip select moved without the lock");
  if (selected) return chip_->Select(port_.time_);
  chip_->Deselect(port_.time_);
  port_.time_ += profile().select_cost;
}

DmaBus::Progress SharedPort::Seat::StartTransfer(const std::uint8_t* tx,
                                                 std::uint8_t* rx,
                                                 std::size_t size) {
  if (port_.interrupt_at_ != kNever) port_.Complain("two transfers at once");
  sim::Time end = port_.time_;
  for (std::size_t i = 0; i < size; ++i, end += byte_time_) {
    const std::uint8_t miso = chip_->Transfer(tx[i], end, end + byte_time_);
    if (rx != nullptr) rx[i] = miso;
  }
  if (!std::exchange(port_.loses_interrupt_, false)) {
    port_.interrupt_at_ = end;
  }
  return Progress::kRunning;
}

void SharedPort::SetInterrupt(std::function<void()> handler) {
  handler_ = std::move(handler);
}

void SharedPort::HandOverInInterrupt() {
  SetInterrupt([this] {
    ReportToEveryBus();
    for (Seat& seat : seats_) seat.TakeTurn();
  });
}

void SharedPort::ReportToEveryBus() {
  for (Seat& seat : seats_) seat.TransferDone();
}

bool SharedPort::TryGyro() {
  if (std::exchange(locked_, true)) return false;
  Sleep(Micros(20));
  locked_ = false;
  return true;
}

Instant SharedPort::Now() { return start_ + std::chrono::floor<Micros>(time_); }

void SharedPort::AdvanceTo(sim::Time time) {
  if (in_interrupt_) Complain("the interrupt waited");
  while (interrupt_at_ <= time) {
    time_ = std::max(time_, std::exchange(interrupt_at_, kNever));
    in_interrupt_ = true;
    handler_();
    in_interrupt_ = false;
  }
  time_ = std::max(time_, time);
  // A chip is ahead of the time while it takes a transfer.
  for (Seat& seat : seats_) {
    seat.chip().AdvanceTo(std::max(time_, seat.chip().now()));
  }
}

std::vector<std::string> SharedPort::Complaints() {
  std::vector<std::string> all = complaints_;
  for (Seat& seat : seats_) {
    for (const sim::Finding& finding : seat.chip().findings()) {
      all.push_back(ToString(finding));
    }
  }
  return all;
}

void SharedPort::ForgetBrokenRules() {
  for (Seat& seat : seats_) seat.chip().ClearFindings();
}

}  // namespace osdkit::test
