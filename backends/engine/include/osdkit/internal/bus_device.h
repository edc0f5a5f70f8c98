#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "osdkit/buffered_device.h"
#include "osdkit/bus.h"
#include "osdkit/internal/batch_writer.h"
#include "osdkit/internal/device_parts.h"
#include "osdkit/internal/software_blink.h"
#include "osdkit/internal/timers.h"

namespace osdkit::internal {

// Why a state machine that was asked for a batch added nothing to it.
enum class Idle : std::uint8_t {
  // There is nothing to send.
  kDone,
  // It moved on or began a wait: ask again.
  kAgain,
  // What it has to send does not fit.
  kNoRoom,
  // The chip is missing, and it is not yet time to look for it.
  kChipMissing,
};

// Work that has the chip to itself while it is attached to a device.
class Job {
 public:
  // Adds to the device's batch, and changes no state until OnSent().
  virtual Idle Prepare() = 0;
  // The batch went out. A failure is reported by the step.
  virtual Cause OnSent() = 0;
  // The bus or the chip failed, and the job has been detached.
  virtual void Abandon(Status why) = 0;

 protected:
  ~Job() = default;
};

// The cells that a batch carries, and where the next one goes on, so that rows
// take turns when the budget is short.
struct Sweep {
  std::uint16_t first = 0;
  std::uint16_t next = 0;
};

// The changed cell whose turn it is, or the screen's size if there is none.
inline int FirstToSend(const ScreenBuffer& screen, Sweep sweep) {
  const int first = screen.NextChanged(sweep.next);
  return first < screen.size() ? first : screen.NextChanged(0);
}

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

  // When the latest batch was handed to the bus.
  Instant batch_start() const { return deadline_.start(); }

  // Keeps the bus quiet for at least `length` from now.
  void Hold(Micros length);

  // Fails before Init(), and while another job is attached.
  Status Attach(Job& job);
  void Detach() { job_ = nullptr; }

  // Blinks cells by rewriting them; zero times leave it to the chip.
  using Millis = std::chrono::duration<std::uint16_t, std::milli>;
  void SetSoftwareBlink(Millis shown, Millis hidden);
  bool software_blink() const { return blink_shown_ != Millis::zero(); }

 protected:
  // A repaint goes over the screen in `repaint_parts` equal parts.
  BusDevice(const Capabilities& capabilities, const DeviceMemory& memory,
            Bus& bus, Clock& clock, int repaint_parts);
  ~BusDevice() = default;

  // Adds the next batch to writer(), or says why not.
  virtual Idle Prepare() = 0;
  // That batch went out. A failure ends the step.
  virtual Cause OnSent() = 0;
  // Any part of that batch may have gone out. Its cells are marked again, and
  // the job is abandoned, after this call.
  virtual void OnBusError() = 0;
  // That part of the screen has been marked for repainting.
  virtual void OnRepaint(int part) = 0;

  // Reads the bus's profile.
  void UseBus(Hertz max_clock);
  bool CanSlowDownTo(Hertz clock) const {
    const BusProfile profile = bus_.profile();
    return !profile.fixed_clock && profile.clock > clock;
  }

  // A step needs this much to be sure of progress, and is given nothing where
  // its budget is less.
  void SetSmallestStep(Nanos cost) { smallest_step_ = cost; }
  Nanos smallest_step() const { return smallest_step_; }
  bool step_too_small() const { return step_too_small_; }

  // The chip has been reset and holds `glyph` in every cell.
  void OnChipFilled(Glyph glyph);

  Job* job() const { return job_; }
  void AbandonJob(Status why);

  BlinkFilter blink_filter() const {
    return {software_blink(), blink_hidden_now_, charset().blank()};
  }
  Sweep& sweep() { return sweep_; }

  // Set by upkeep, and cleared by the backend when it has checked its chip.
  bool check_due() const { return check_due_; }
  void SetCheckDue(bool due) { check_due_ = due; }

 private:
  void ScheduleUpkeep(Instant now);
  void ScheduleBlink(Instant now);
  Micros TimeToNextUpkeep();
  // Empty while the batch runs.
  std::optional<Status> PollBatch();
  Status FailBatch(Status why);
  StepResult ReportIdle(Idle idle, bool sent);

  Bus& bus_;
  Job* job_ = nullptr;
  BatchWriter writer_;
  Nanos smallest_step_{};
  Timer hold_;
  // Runs while a batch is on the bus.
  Timer deadline_;
  Pacer check_pacer_;
  Pacer repaint_pacer_;
  Timer blink_phase_;
  Sweep sweep_;
  Millis blink_shown_{};
  Millis blink_hidden_{};
  std::uint8_t repaint_parts_;
  std::uint8_t next_part_ = 0;
  bool blink_hidden_now_ = false;
  bool check_due_ = false;
  bool can_read_ = false;
  bool step_too_small_ = false;
};

}  // namespace osdkit::internal
