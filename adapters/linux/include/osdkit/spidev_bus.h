#pragma once

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "osdkit/bus.h"
#include "osdkit/status.h"
#include "osdkit/units.h"

namespace osdkit {

// How a board wires its chip to a spidev port.
struct SpidevOptions {
  // The clock, where the chip allows it. Lower it for long wires.
  Hertz max_clock = Megahertz(10);
  // False where MISO is not wired.
  bool can_read = true;
};

// A chip on Linux's spidev driver. A batch is one system call where the
// kernel's limits allow, and is otherwise split between selects.
class SpidevBus final : public Bus {
 public:
  // Opens a device such as /dev/spidev0.0 and sets it to SPI mode 0. An error's
  // message says what to do: kNotFound, kPermissionDenied, or kInvalidArgument
  // for a file that is not a spidev device.
  static absl::StatusOr<SpidevBus> Open(const std::string& path,
                                        const SpidevOptions& options = {});

  // Do not move a bus that a device refers to.
  SpidevBus(SpidevBus&&) noexcept;
  SpidevBus& operator=(SpidevBus&&) noexcept;
  ~SpidevBus();

  BusProfile profile() const override;

  // Sends the whole batch, and waits out its pauses.
  Status Start(const Batch& batch) override;

 private:
  class Port;

  explicit SpidevBus(std::unique_ptr<Port> port);

  std::unique_ptr<Port> port_;
};

}  // namespace osdkit
