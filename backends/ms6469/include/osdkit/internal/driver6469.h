#pragma once

#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/planner6469.h"
#include "osdkit/internal/settings_task6469.h"
#include "osdkit/ms6469_options.h"

namespace osdkit::internal {

// The MS6469 on the engine. It cannot be read, so it has no health check.
class Driver6469 : public Engine {
 public:
  Status BeginInit() final;

  const Wanted6469& wanted() const { return settings_.wanted(); }
  void SetWanted(const Wanted6469& wanted);
  using Engine::SetGrid;

  // Clears the chip and sets it up again.
  void Restart() { OnChipStarting(); }

  Micros32 ClearTime() const;
  // Enough for a character in any row.
  Micros32 LongestCharacterWait() const { return CharacterWaitFor(2, true); }
  Micros32 command_wait() const { return timings_.command; }

 protected:
  Driver6469(const Capabilities& capabilities, const Timings6469& timings,
             const DeviceMemory& memory, Bus& bus, Clock& clock,
             const Ms6469Options& options)
      : Engine(capabilities, memory, bus, clock, kRows6469),
        timings_(timings),
        options_(options),
        settings_({.level = OutputLevel(0).With(
                       output_level::kTwoVolts,
                       options.amplitude == VideoAmplitude::kTwoVolts)}) {}
  ~Driver6469() = default;

 private:
  Work PrepareStartUp() final;
  Cause OnStartUpSent() final;
  Work PrepareSettings() final;
  void OnSettingsFailed() final { settings_.OnFailed(); }
  void OnBusError() final { mutable_link().Hold(LongestCharacterWait()); }

  int AddChangedCells(int first) final;
  int AddCells(int first, int end) final;
  int AddRefresh(int part, int item) final;
  Work AwaitDisplayMemory() final;

  Micros32 CharacterWaitFor(int size, bool display_on) const;
  Waits6469 Waits() const;

  const Timings6469& timings_;
  Ms6469Options options_;
  SettingsTask6469 settings_;
};

}  // namespace osdkit::internal
