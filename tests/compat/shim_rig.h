#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "osdkit/sim/board.h"
#include "osdkit_shim.h"
#include "spi_port.h"

namespace osdkit::compat_test {

// How the driver's bytes reach the chip.
enum class Route : std::uint8_t { kNoShim, kBytes, kBuffers };

struct RigOptions {
  std::string_view chip = "at7456e";
  Route route = Route::kBytes;
  osdkit_shim_chip shim_chip = OSDKIT_SHIM_AT7456E;
  // Without OSDKIT_SHIM_CHIP_IS_IDLE, the chip too has only just been powered.
  int shim_options = OSDKIT_SHIM_CHIP_IS_IDLE;
  // The step of the shim's clock; zero for no clock.
  std::uint32_t clock_step_us = 1;
  std::uint32_t clock_start_us = 0;
  bool has_miso = true;
};

// A strict model on a 10 MHz bus, behind the shim.
class ShimRig final : public SpiPort {
 public:
  explicit ShimRig(const RigOptions& options = {});

  Bytes Exchange(const Bytes& mosi) override;
  void Wait(sim::Time length) override { chip().AdvanceTo(now() + length); }

  sim::ChipModel& chip() { return board_.chip(); }
  osdkit_shim& shim() { return shim_; }
  std::uint32_t waited_us() const { return shim_.counters.waited_us; }
  // What reached the chip, as in "00 00 / +30 09 C1 / ", where +30 is a wait.
  const std::string& wire() const { return wire_; }

 private:
  sim::Time now() { return chip().now(); }
  void DriveSelect(bool selected);
  std::uint8_t Transfer(std::uint8_t byte);
  void SendPiece(std::uint8_t* next, const std::uint8_t* end);

  RigOptions options_;
  sim::Board board_;
  osdkit_shim shim_ = {};
  std::string wire_;
};

}  // namespace osdkit::compat_test
