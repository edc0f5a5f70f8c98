#pragma once

#include "osdkit/internal/prologue.inc"

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "osdkit/bus.h"
#include "osdkit/clock.h"
#include "osdkit/mcu_bus.h"
#include "osdkit/status.h"

namespace osdkit {

// A bus for any MCU that sends in the background, made by overriding Select(),
// StartTransfer() and StopTransfer(), and calling TransferDone() from the
// port's interrupt. That interrupt chains a batch's transfers; Poll() times the
// pauses between them. No call waits.
//
// Select(), StartTransfer(), Unlock() and Clock::Now() can run in the
// interrupt, which must be on the core that calls the device. Lock() must not
// wait: while it returns false, each Poll() tries it again.
class DmaBus : public McuBus {
 public:
  // What became of a transfer.
  enum class Progress : std::uint8_t { kRunning, kDone, kFailed };

  // `clock` must outlive the bus. Touches no hardware.
  constexpr explicit DmaBus(Clock& clock, const McuBusOptions& port = {})
      : McuBus(clock, port) {}

  Status Start(const Batch& batch) override;
  std::optional<Status> Poll() override;
  std::optional<BatchProgress> batch_progress() const override;
  void Abort() override;

  // Reports that the running transfer's last bit has left the port, or that it
  // failed. Does nothing while no transfer of this bus runs, so the buses on
  // one port can share an interrupt.
  void TransferDone(bool succeeded = true);

 protected:
  ~DmaBus() = default;

  // Starts to clock out `size` bytes. `rx` is null, or takes the bytes that
  // come in, and may equal `tx`. After kRunning, TransferDone() must follow.
  // Return kDone for a transfer so short that it was quicker to send by hand.
  virtual Progress StartTransfer(const std::uint8_t* tx, std::uint8_t* rx,
                                 std::size_t size) = 0;

  // Cancels the running transfer, so that it is never reported.
  virtual void StopTransfer() = 0;

 private:
  // The interrupt owns the other members in kTransferring, and the device's
  // context in every other phase. So plain loads and stores are enough, which
  // are all that a Cortex-M0 has.
  enum class Phase : std::uint8_t { kIdle, kLocking, kTransferring, kPausing };

  void BeginBatch();
  void RunTransfers();
  bool EndTransfer(bool succeeded);
  Micros TimeInPhase() const;

  SegmentReader reader_;
  Hertz max_clock_;
  // When the transfer or the pause began. The device reads it in any phase.
  std::atomic<std::uint32_t> phase_start_ = 0;
  Pause pause_ = {};
  bool deselect_ = false;
  Cause result_ = Cause::kOk;
  std::atomic<Phase> phase_ = Phase::kIdle;
  std::atomic<bool> aborting_ = false;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
