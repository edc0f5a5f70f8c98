// One SPI port with DMA and a plain lock, on which several chip models and a
// gyro take turns, in simulated time.

#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "osdkit/dma_bus.h"
#include "osdkit/sim/chip_model.h"

namespace osdkit::test {

// Also the clock, as transfers only end while time passes.
class SharedPort final : public Clock {
 public:
  // A chip and its bus.
  class Seat final : public DmaBus {
   public:
    Seat(SharedPort& port, std::string_view chip);

    sim::ChipModel& chip() { return *chip_; }
    // The longest that it has had the port since the last call.
    sim::Time TakeLongestHold();

   private:
    bool Lock() override;
    void Unlock() override;
    bool Configure(Hertz max_clock) override;
    void Select(bool selected) override;
    Progress StartTransfer(const std::uint8_t* tx, std::uint8_t* rx,
                           std::size_t size) override;
    void StopTransfer() override { port_.interrupt_at_ = kNever; }

    SharedPort& port_;
    std::unique_ptr<sim::ChipModel> chip_;
    sim::Time byte_time_ = {};
    sim::Time locked_at_ = {};
    sim::Time longest_hold_ = {};
  };

  explicit SharedPort(Instant start = {}) : start_(start) {}

  Seat& AddSeat(std::string_view chip) {
    return seats_.emplace_back(*this, chip);
  }

  // The port's interrupt handler. At first it reports to every bus.
  void SetInterrupt(std::function<void()> handler);
  // Has it also offer every bus a turn.
  void HandOverInInterrupt();
  void LoseNextInterrupt() { loses_interrupt_ = true; }

  // Has the port for a reading's time, unless it is taken.
  bool TryGyro();
  bool locked() const { return locked_; }

  Instant Now() override;
  void Sleep(Micros length) override { AdvanceTo(time_ + length); }
  sim::Time time() const { return time_; }
  void AdvanceTo(sim::Time time);

  // What was done out of turn, and the rules that the chips saw broken.
  std::vector<std::string> Complaints();
  void ForgetBrokenRules();

 private:
  static constexpr sim::Time kNever = sim::Time::max();

  void ReportToEveryBus();
  void Complain(const char* what) { complaints_.emplace_back(what); }

  Instant start_;
  sim::Time time_ = {};
  sim::Time interrupt_at_ = kNever;
  bool locked_ = false;
  bool in_interrupt_ = false;
  bool loses_interrupt_ = false;
  std::function<void()> handler_ = [this] { ReportToEveryBus(); };
  std::deque<Seat> seats_;
  std::vector<std::string> complaints_;
};

}  // namespace osdkit::test
