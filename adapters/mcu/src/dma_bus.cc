#include "osdkit/dma_bus.h"

namespace osdkit {

Status DmaBus::Start(const Batch& batch) {
  if (phase_ != Phase::kIdle) return Cause::kBusy;
  result_ = Cause::kOk;
  reader_ = SegmentReader(batch);
  max_clock_ = batch.max_clock;
  if (!reader_.done()) BeginBatch();
  return {};
}

std::optional<Status> DmaBus::Poll() {
  const Phase phase = phase_;
  if (phase == Phase::kLocking) {
    BeginBatch();
  } else if (phase == Phase::kPausing && PauseIsOver()) {
    RunTransfers();
  }
  if (phase_ != Phase::kIdle) return std::nullopt;
  return Status(result_);
}

void DmaBus::Abort() {
  // From here on the interrupt leaves the phase alone.
  aborting_ = true;
  const Phase phase = phase_;
  if (phase == Phase::kTransferring) StopTransfer();
  if (phase == Phase::kTransferring ||
      (phase == Phase::kPausing && !reader_.done())) {
    Select(false);
    Unlock();
  }
  if (phase != Phase::kIdle) result_ = Cause::kTimeout;
  phase_ = Phase::kIdle;
  aborting_ = false;
}

void DmaBus::TransferDone(bool succeeded) {
  if (aborting_ || phase_ != Phase::kTransferring) return;
  if (EndTransfer(succeeded)) RunTransfers();
}

void DmaBus::BeginBatch() {
  phase_ = Phase::kLocking;
  if (!Lock()) return;
  result_ = ConfigureFor(max_clock_);
  if (result_ != Cause::kOk) {
    reader_ = {};
    Unlock();
  }
  RunTransfers();
}

void DmaBus::RunTransfers() {
  while (!reader_.done()) {
    const Segment segment = reader_.Next();
    deselect_ = segment.deselect;
    pause_ = segment.pause;
    if (segment.select) Select(true);
    phase_ = Phase::kTransferring;
    const Progress progress =
        StartTransfer(segment.tx.data(), segment.rx, segment.tx.size());
    if (progress == Progress::kRunning) return;
    if (!EndTransfer(progress == Progress::kDone)) return;
  }
  phase_ = Phase::kIdle;
}

// Returns whether the batch may go on at once.
bool DmaBus::EndTransfer(bool succeeded) {
  // Left first, so that the interrupt of the port's next user is not taken for
  // one of ours.
  phase_ = Phase::kPausing;
  if (!succeeded) {
    result_ = Cause::kBusError;
    reader_ = {};
  }
  if (deselect_ || !succeeded) Select(false);
  if (reader_.done()) Unlock();
  if (pause_ == Pause::zero()) return true;
  pause_start_ = clock_.Now();
  return false;
}

bool DmaBus::PauseIsOver() {
  // The first tick may have come at once, so one more must pass. Unsigned, so
  // that a poll after a long time does not see a negative one.
  return clock_.Now().micros - pause_start_.micros > pause_.count();
}

}  // namespace osdkit
