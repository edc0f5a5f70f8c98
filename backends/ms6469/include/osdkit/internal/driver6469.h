#pragma once

#include <cstdint>

#include "osdkit/internal/bus_device.h"
#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/planner6469.h"
#include "osdkit/ms6469_options.h"

namespace osdkit::internal {

// The position that centres the grid in NTSC with a 7 MHz oscillator, in the
// chip's steps of 12 pixels and 9 lines.
inline constexpr int kUsualHorizontalStep = 5;
inline constexpr int kUsualVerticalStep = 3;

// What the user wants of an MS6469, as the commands that say so.
struct Wanted6469 {
  // Medium blinking.
  Command display = kDisplayControlOp.With(kDisplayOn | kOscillatorOn | 0b10);
  // Black framing, which is legible over any picture.
  Command background = kBackgroundOp.With(0b01 << kBackgroundShift);
  Command position =
      kPositionOp.With(kUsualVerticalStep << kRowShift | kUsualHorizontalStep);
  Command level = kOutputLevelOp.With(0);
  std::uint16_t double_rows = 0;
};

// The MS6469's state machine. Each batch serves the first of these that has
// work: the clear of start-up, settings and display control, a job, the changed
// cells.
class Driver6469 : public BusDevice {
 public:
  Status BeginInit() final;

  const Wanted6469& wanted() const { return wanted_; }
  void SetWanted(const Wanted6469& wanted);

  // Clears the chip and sets it up again.
  void Restart();

  // Enough for a character in any row.
  Pause LongestCharacterWait() const { return CharacterWaitFor(2, true); }
  Pause command_wait() const { return timings_.command; }

 protected:
  Driver6469(const Capabilities& capabilities, const Timings6469& timings,
             const DeviceMemory& memory, Bus& bus, Clock& clock,
             const Ms6469Options& options);
  ~Driver6469() = default;

 private:
  enum class Phase : std::uint8_t { kPowerOn, kClear, kRunning };

  // The commands that set the chip up, in the order that they are sent.
  enum Slot : std::uint8_t {
    kFirstModeSlot = 0,
    kLevelSlot = 3,
    kPositionSlot,
    kBackgroundSlot,
    kFirstRowSlot,
    kSlots = kFirstRowSlot + kRows6469,
  };

  Work Prepare(bool quiet) final;
  Cause OnSent() final;
  void OnBusError() final;
  void OnRepaint(int part) final;

  Micros ClearTime() const;
  Pause CharacterWaitFor(int size, bool display_on) const;
  Waits6469 Waits() const;
  Command CommandAt(int slot) const;
  Command NextDisplayControl() const;
  bool AddSettings();
  bool AddDisplayControl(Command command);

  const Timings6469& timings_;
  Ms6469Options options_;
  Wanted6469 wanted_;
  // A bit for each Slot that the chip may not have.
  std::uint32_t unsent_ = 0;
  Command display_on_chip_;
  Phase phase_ = Phase::kPowerOn;
  bool display_in_doubt_ = false;
  bool clear_in_flight_ = false;
  bool job_in_flight_ = false;
  bool settings_in_flight_ = false;
};

}  // namespace osdkit::internal
