#include "rigs.h"

#include <cerrno>
#include <chrono>
#include <optional>
#include <sstream>

#include "fake_kernel/fake_kernel.h"
#include "fake_pins.h"
#include "fake_ports.h"
#include "osdkit/arduino.h"
#include "osdkit/bitbang_bus.h"
#include "osdkit/monotonic_clock.h"
#include "osdkit/recording_bus.h"
#include "osdkit/spidev_bus.h"

namespace osdkit::test {
namespace {

class BlockingRig final : public Rig {
 public:
  BlockingRig(Wire& wire, bool can_read) : wire_(wire), port_(wire, can_read) {}

  Bus& bus() override { return port_; }
  Clock& clock() override { return wire_; }
  bool FailNextBatch() override {
    port_.FailAfterBytes(1);
    return true;
  }
  bool HoldsPort() const override { return port_.locked(); }

 private:
  Wire& wire_;
  FakeBlockingPort port_;
};

template <std::size_t kBytesByHand>
class DmaRig : public Rig {
 public:
  DmaRig(Wire& wire, bool can_read) : port_(wire, can_read) {
    port_.SendByHandUpTo(kBytesByHand);
  }

  Bus& bus() override { return port_; }
  Clock& clock() override { return port_; }
  bool FailNextBatch() override {
    port_.FailAfterBytes(1);
    return true;
  }
  bool HoldsPort() const override { return port_.locked(); }

 private:
  FakeDmaPort port_;
};

class RecordingRig final : public DmaRig<0> {
 public:
  RecordingRig(Wire& wire, bool can_read)
      : DmaRig(wire, can_read), bus_(DmaRig::bus(), wire, out_) {}

  Bus& bus() override { return bus_; }

 private:
  std::ostringstream out_;
  RecordingBus bus_;
};

template <bool kFast>
class BitBangRig final : public Rig {
 public:
  BitBangRig(Wire& wire, bool can_read)
      : wire_(wire),
        pins_(wire),
        bus_(pins_.pins(can_read), wire,
             kFast ? BitBangOptions{Megahertz(50), FakePins::Delay}
                   : BitBangOptions{}) {}

  Bus& bus() override { return bus_; }
  Clock& clock() override { return wire_; }
  bool FailNextBatch() override {
    pins_.FailMosiAfterBytes(1);
    return true;
  }
  bool HoldsPort() const override { return false; }

 private:
  Wire& wire_;
  FakePins pins_;
  BitBangBus bus_;
};

class ArduinoRig final : public Rig {
 public:
  ArduinoRig(Wire& wire, bool can_read)
      : spi_(wire),
        bus_(spi_, SPIClass::kCsPin, clock_, {.can_read = can_read}) {
    bus_.Begin();
  }

  Bus& bus() override { return bus_; }
  Clock& clock() override { return clock_; }
  bool FailNextBatch() override { return false; }
  bool HoldsPort() const override { return spi_.in_transaction(); }

 private:
  SPIClass spi_;
  ArduinoClock clock_;
  ArduinoBus bus_;
};

template <std::size_t kAlignment>
class SpidevRig final : public Rig {
 public:
  SpidevRig(Wire& wire, bool can_read)
      : kernel_(wire, {.spidev = {.alignment = kAlignment}}),
        bus_(SpidevBus::Open(kSpidevPath, {.can_read = can_read}).value()) {}

  Bus& bus() override { return bus_; }
  Clock& clock() override { return clock_; }
  bool FailNextBatch() override {
    kernel_.FailMessage(0, EIO);
    return true;
  }
  bool HoldsPort() const override { return false; }

 private:
  FakeKernel kernel_;
  MonotonicClock clock_;
  SpidevBus bus_;
};

template <typename SomeRig>
std::unique_ptr<Rig> Make(Wire& wire, bool can_read) {
  return std::make_unique<SomeRig>(wire, can_read);
}

}  // namespace

std::vector<Adapter> AllAdapters() {
  return {{"Blocking", Make<BlockingRig>},
          {"Dma", Make<DmaRig<0>>},
          {"DmaWithShortTransfersByHand", Make<DmaRig<2>>},
          {"BitBang", Make<BitBangRig<false>>},
          {"BitBangAtFullSpeed", Make<BitBangRig<true>>},
          {"Arduino", Make<ArduinoRig>},
          {"SpidevOnArm64", Make<SpidevRig<128>>},
          {"SpidevOnX86", Make<SpidevRig<8>>},
          {"Recording", Make<RecordingRig>}};
}

Status Send(Bus& bus, Clock& clock, const Batch& batch) {
  OSDKIT_TRY(bus.Start(batch));
  const Instant start = clock.Now();
  while (clock.Now() - start < std::chrono::seconds(10)) {
    if (const std::optional<Status> result = bus.Poll()) return *result;
    clock.Sleep(Micros(1));
  }
  bus.Abort();
  return Cause::kTimeout;
}

}  // namespace osdkit::test
