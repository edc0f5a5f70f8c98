// An MCU's SPI port behind each of the two MCU buses. Both complain to the wire
// of a hook that is called out of turn.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "osdkit/blocking_bus.h"
#include "osdkit/dma_bus.h"
#include "wire.h"

namespace osdkit::test {

inline constexpr Hertz kSlowestPortClock = Kilohertz(10);

template <typename Base>
class FakePort : public Base {
 public:
  bool locked() const { return locked_; }
  void SetTakenByAnother(bool taken) { taken_ = taken; }
  void FailAfterBytes(int count) { bytes_to_failure_ = count; }

 protected:
  FakePort(Wire& wire, bool can_read)
      : Base(wire, {.can_read = can_read, .can_slow_down = true}),
        wire_(wire) {}
  ~FakePort() = default;

  Wire& wire() { return wire_; }

  bool Exchange(const std::uint8_t* tx, std::uint8_t* rx, std::size_t size) {
    for (std::size_t i = 0; i < size; ++i) {
      if (bytes_to_failure_ && (*bytes_to_failure_)-- == 0) return false;
      const std::uint8_t miso = wire_.Exchange(tx[i], sclk_);
      if (rx != nullptr) rx[i] = miso;
    }
    return true;
  }

 private:
  void Select(bool selected) override {
    if (!locked_) wire_.Complain("chip select moved without the lock");
    wire_.SetSelected(selected);
    if (!selected) wire_.Advance(this->profile().select_cost);
  }

  bool Lock() override {
    if (locked_) wire_.Complain("locked twice");
    locked_ = !taken_;
    // As the port's last user left it.
    sclk_ = Megahertz(40);
    return locked_;
  }

  void Unlock() override {
    if (!locked_ || wire_.selected()) wire_.Complain("unlocked out of turn");
    locked_ = false;
  }

  bool Configure(Hertz max_clock) override {
    if (!locked_) wire_.Complain("configured without the lock");
    sclk_ = max_clock;
    return max_clock >= kSlowestPortClock;
  }

  Wire& wire_;
  Hertz sclk_;
  bool locked_ = false;
  bool taken_ = false;
  std::optional<int> bytes_to_failure_;
};

class FakeBlockingPort final : public FakePort<BlockingBus> {
 public:
  explicit FakeBlockingPort(Wire& wire, bool can_read = true)
      : FakePort(wire, can_read) {}

 private:
  bool Transfer(const std::uint8_t* tx, std::uint8_t* rx,
                std::size_t size) override {
    return Exchange(tx, rx, size);
  }
};

// Also the clock to sleep on, as transfers only run while time passes.
class FakeDmaPort final : public FakePort<DmaBus>, public Clock {
 public:
  explicit FakeDmaPort(Wire& wire, bool can_read = true)
      : FakePort(wire, can_read) {}

  void SendByHandUpTo(std::size_t bytes) { by_hand_ = bytes; }
  void SetInterruptsLost(bool lost) { interrupts_lost_ = lost; }
  bool transferring() const { return running_.has_value(); }

  // Finishes the running transfer, and raises its interrupt.
  void Interrupt() {
    const Running transfer = *running_;
    running_.reset();
    TransferDone(Exchange(transfer.tx, transfer.rx, transfer.size));
  }

  Instant Now() override { return wire().Now(); }
  void Sleep(Micros length) override {
    const sim::Time end = wire().time() + length;
    while (running_ && !interrupts_lost_ && wire().time() < end) Interrupt();
    wire().Advance(end - wire().time());
  }

 private:
  struct Running {
    const std::uint8_t* tx;
    std::uint8_t* rx;
    std::size_t size;
  };

  Progress StartTransfer(const std::uint8_t* tx, std::uint8_t* rx,
                         std::size_t size) override {
    if (running_) wire().Complain("two transfers at once");
    if (size <= by_hand_) {
      return Exchange(tx, rx, size) ? Progress::kDone : Progress::kFailed;
    }
    running_ = {tx, rx, size};
    return Progress::kRunning;
  }

  // At the worst moment, the transfer's interrupt comes all the same.
  void StopTransfer() override {
    running_.reset();
    TransferDone();
  }

  std::optional<Running> running_;
  std::size_t by_hand_ = 0;
  bool interrupts_lost_ = false;
};

}  // namespace osdkit::test
