#pragma once

#include <cstdint>

#include "osdkit/buffered_device.h"
#include "osdkit/bus.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/internal/software_blink.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

// What a state machine says when it has been asked for a batch.
enum class Work : std::uint8_t {
  // There is nothing to send, but for any health check in the batch.
  kNone,
  // There are only changed cells to send, and perhaps that check.
  kCells,
  // There is more to send, and the batch holds as much as fits.
  kSend,
  // It moved on or began a wait, and is to be asked again.
  kAgain,
  // The chip is missing, and it is not yet time to look for it.
  kChipMissing,
};

// Work that has the chip to itself while it is attached to a device.
class Job {
 public:
  // Adds to the device's empty batch, and changes no state until OnSent().
  virtual Work Prepare() = 0;
  // The batch went out. A failure is reported by the step.
  virtual Cause OnSent() = 0;
  // The bus or the chip failed, and the job has been detached.
  virtual void Abandon(const Status& why) = 0;

 protected:
  ~Job() = default;
};

// The cells that a batch carries, and where the next one goes on, so that rows
// take turns when the budget is short.
struct Sweep {
  std::uint16_t first = 0;
  std::uint16_t next = 0;
};

// The part of a backend that no chip changes: the loop that asks a state
// machine for batches within a budget and sees them through the bus, and
// upkeep's pace.
class BusDevice : public BufferedDevice {
 public:
  StepResult Step(Micros budget) final;

  using BufferedDevice::clock;
  using BufferedDevice::RunUntilDone;
  using BufferedDevice::screen;

  BatchWriter& writer() { return writer_; }
  bool can_read() const { return can_read_; }
  SoftwareBlink& software_blink() { return software_blink_; }
  const SoftwareBlink& software_blink() const { return software_blink_; }

  // A step needs this much to be sure of progress, and is given nothing where
  // its budget is less.
  Nanos smallest_step() const { return smallest_step_; }

  // In OnSent(), when the batch was handed to the bus.
  Instant batch_start() const { return timer_.start(); }

  // Keeps the bus quiet for at least `length` from now. No batch may be on it.
  void Hold(Micros length);

  // Has the next step ask for work. Changed cells and due checks need no call.
  void Wake() { quiet_ = false; }

  // Fails before Init(), and while another job is attached.
  Status Attach(Job& job);
  void Detach() {
    job_ = nullptr;
    Wake();
  }

  // The changed cell whose turn it is; there must be one. A planner passes it
  // to EndSweep() with the first changed cell that it left out, or the screen's
  // size.
  int BeginSweep() const {
    const int first = screen().NextChanged(sweep_.next);
    return first < screen().size() ? first : screen().NextChanged(0);
  }
  // Whether changed cells may lie before that one.
  bool sweep_resumes() const {
    return sweep_.next != 0 && sweep_.next != screen().size();
  }
  void EndSweep(int first, int next) {
    sweep_ = {static_cast<std::uint16_t>(first),
              static_cast<std::uint16_t>(next)};
    if (next == screen().size()) painted_ = true;
  }

 protected:
  // A repaint goes over the screen in `repaint_parts` equal parts.
  BusDevice(const Capabilities& capabilities, const DeviceMemory& memory,
            Bus& bus, Clock& clock, std::uint8_t repaint_parts)
      : BufferedDevice(capabilities, memory.screen, clock),
        repaint_parts_(repaint_parts),
        bus_(bus),
        writer_(memory.bytes, memory.bursts) {}
  ~BusDevice() = default;

  // Adds the next batch to writer(). If `quiet`, it last had no work but cells,
  // and Wake() has not been called since.
  virtual Work Prepare(bool quiet) = 0;
  // That batch went out. A failure ends the step.
  virtual Cause OnSent() = 0;
  // Any part of that batch may have gone out. Its cells are marked again, and
  // the job is abandoned, after this call.
  virtual void OnBusError() = 0;
  // That part of the screen has been marked for repainting.
  virtual void OnRepaint(int part) = 0;

  // Reads the bus's profile, and returns whether it could be slower than
  // `slow`.
  bool UseBus(Hertz max_clock, Hertz slow = {});
  void SetSmallestStep(Nanos cost) { smallest_step_ = cost; }
  bool step_too_small() const { return step_too_small_; }

  // The chip has been reset and holds `glyph` in every cell.
  void OnChipFilled(Glyph glyph);
  // Whether every cell has been written since then; the display waits for it.
  bool painted() const { return painted_; }

  Job* job() const { return job_; }
  void AbandonJob(const Status& why);

  // Set by upkeep, and cleared by the backend when it has checked its chip.
  bool check_due() const { return check_due_; }
  void SetCheckDue(bool due) { check_due_ = due; }

 private:
  void ScheduleUpkeep(Micros& wait);
  bool idle() const { return quiet_ && !screen().changed() && !in_flight_; }
  void Run(Micros budget, StepResult& result);
  // Both return whether the step goes on, and otherwise say why in `result`.
  bool StartBatch(StepResult& result);
  bool FinishBatch(StepResult& result);
  Micros TimeToNextPoll();
  void FailBatch(const Status& why);

  // Small members come first, where a Cortex-M reaches them with short code.
  std::uint8_t repaint_parts_;
  std::uint8_t next_part_ = 0;
  bool check_due_ = false;
  bool can_read_ = false;
  bool step_too_small_ = false;
  bool in_flight_ = false;
  bool painted_ = true;
  // The state machine had no work but cells when it was last asked.
  bool quiet_ = false;
  Sweep sweep_;
  Bus& bus_;
  Job* job_ = nullptr;
  // The deadline of the batch in flight, or else a hold.
  Timer timer_;
  Nanos smallest_step_{};
  BatchWriter writer_;
  Pacer check_pacer_;
  Pacer repaint_pacer_;
  SoftwareBlink software_blink_;
};

}  // namespace osdkit::internal
