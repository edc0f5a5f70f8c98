#include "osdkit/dma_bus.h"

namespace osdkit {

Status DmaBus::Start(const Batch& batch) {
  if (phase_ != Phase::kIdle) return Cause::kBusy;
  OSDKIT_TRY(internal::CheckPauses(batch));
  result_ = Cause::kOk;
  reader_ = SegmentReader(batch);
  max_clock_ = batch.max_clock;
  has_pauses_ = internal::CountPauses(batch) != 0;
  if (reader_.done()) return {};
  phase_ = Phase::kWaiting;
  AskForPort();
  return {};
}

std::optional<Status> DmaBus::Poll() {
  const Phase phase = phase_;
  if (phase == Phase::kWaiting) {
    AskForPort();
  } else if (phase == Phase::kPausing && TimeInPhase() > pause_) {
    // The first tick may have come at once, so one more has had to pass.
    RunTransfers();
  }
  if (phase_ != Phase::kIdle) return std::nullopt;
  return Status(result_);
}

std::optional<BatchProgress> DmaBus::batch_progress() const {
  const Phase phase = phase_;
  return BatchProgress{.waits_for_port = phase == Phase::kWaiting,
                       .transfer_age = phase == Phase::kTransferring
                                           ? TimeInPhase()
                                           : internal::Micros32(),
                       .needs_polls = has_pauses_,
                       .shares_port = shares_port_};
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

void DmaBus::TakeTurn() {
  if (!aborting_ && phase_ == Phase::kWaiting && !has_pauses_) AskForPort();
}

// It may interrupt itself, and then leaves the asking to the first call.
void DmaBus::AskForPort() {
  ask_again_ = true;
  while (ask_again_ && !asking_) {
    asking_ = true;
    ask_again_ = false;
    BeginBatch();
    asking_ = false;
  }
}

void DmaBus::BeginBatch() {
  if (phase_ != Phase::kWaiting || !Lock()) return;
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
    phase_start_ = clock_.Now().micros;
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
  if (pause_.count() == 0) return true;
  phase_start_ = clock_.Now().micros;
  return false;
}

internal::Micros32 DmaBus::TimeInPhase() const {
  // Before the clock, as the interrupt may move it on.
  const Instant start = {phase_start_};
  return internal::Since(start, clock_.Now());
}

}  // namespace osdkit
