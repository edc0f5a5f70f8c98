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
// port's interrupt. That interrupt chains a batch's transfers. Poll() times the
// pauses between them, so a device's step stays with a batch that has any. No
// call of the bus waits.
//
// Select(), StartTransfer(), Unlock() and Clock::Now() can run in the
// interrupt, which must be on the core that calls the device. Lock() must not
// wait: while it returns false, each Poll() and TakeTurn() tries it again.
class DmaBus : public McuBus {
 public:
  // What became of a transfer.
  enum class Progress : std::uint8_t { kRunning, kDone, kFailed };

  // `clock` must outlive the bus. Touches no hardware.
  constexpr explicit DmaBus(Clock& clock, const McuBusOptions& port = {})
      : McuBus(clock, port, Micros(5)) {}

  Status Start(const Batch& batch) override;
  std::optional<Status> Poll() override;
  std::optional<BatchProgress> batch_progress() const override;
  void Abort() override;

  // Reports that the running transfer's last bit has left the port, or that it
  // failed. Does nothing while no transfer of this bus runs, so the buses on
  // one port can share an interrupt.
  void TransferDone(bool succeeded = true);

  // Hands the port to this bus, if its batch is waiting for it. Call it where
  // the port may have come free: in an interrupt, after TransferDone() of every
  // bus, or in the device's own context. Lock() and Configure() then run there.
  // A batch with pauses is left for a step.
  void TakeTurn();

 protected:
  ~DmaBus() = default;

  // A bus that leaves this as it is has the port to itself.
  bool Lock() override {
    shares_port_ = false;
    return true;
  }

  // Starts to clock out `size` bytes. `rx` is null, or takes the bytes that
  // come in, and may equal `tx`. After kRunning, TransferDone() must follow.
  // Return kDone for a transfer so short that it was quicker to send by hand.
  virtual Progress StartTransfer(const std::uint8_t* tx, std::uint8_t* rx,
                                 std::size_t size) = 0;

  // Cancels the running transfer, so that it is never reported.
  virtual void StopTransfer() = 0;

 private:
  // The interrupt owns the other members in kTransferring, whoever is `asking_`
  // in kWaiting, and else the device's context. So plain loads and stores are
  // enough, which are all that a Cortex-M0 has.
  enum class Phase : std::uint8_t { kIdle, kWaiting, kTransferring, kPausing };

  const internal::Watch* internal_watch() const final {
    return &internal::kWatch;
  }
  void AskForPort();
  void BeginBatch();
  void RunTransfers();
  bool EndTransfer(bool succeeded);
  internal::Micros32 TimeInPhase() const;

  SegmentReader reader_;
  Hertz max_clock_;
  // When the transfer or the pause began. The device reads it in any phase.
  std::atomic<std::uint32_t> phase_start_ = 0;
  internal::Micros32 pause_ = {};
  bool deselect_ = false;
  bool has_pauses_ = false;
  bool shares_port_ = true;
  Cause result_ = Cause::kOk;
  std::atomic<Phase> phase_ = Phase::kIdle;
  std::atomic<bool> aborting_ = false;
  std::atomic<bool> asking_ = false;
  std::atomic<bool> ask_again_ = false;
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
