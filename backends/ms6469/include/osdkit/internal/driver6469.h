#pragma once

#include <cstdint>

#include "osdkit/internal/commands6469.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/planner6469.h"
#include "osdkit/internal/settings_task6469.h"
#include "osdkit/ms6469_options.h"

namespace osdkit::internal {

// The MS6469 on the engine. It cannot be read, so it has no health check.
class Driver6469 : public Engine {
 public:
  // For its tasks, which so need no reference of their own.
  static Driver6469& Of(Engine& engine) {
    return static_cast<Driver6469&>(engine);
  }

  Status BeginInit() final;

  const Wanted6469& wanted() const { return settings_.wanted(); }
  void SetWanted(const Wanted6469& wanted);
  // Within a frame the grid may be ahead of the chip: see LargeRows.
  void SetDoubleRowsOfGrid(std::uint32_t double_rows);

  // Clears the chip and sets it up again.
  void Restart() { OnChipStarting(); }

  Micros ClearTime() const;
  // Enough for a character in any row.
  Pause LongestCharacterWait() const { return CharacterWaitFor(2, true); }
  Pause command_wait() const { return timings_.command; }

 protected:
  Driver6469(const Capabilities& capabilities, const Timings6469& timings,
             const DeviceMemory& memory, Bus& bus, Clock& clock,
             const Ms6469Options& options);
  ~Driver6469() = default;

 private:
  // Clears a chip that is starting.
  class Startup final : public Task {
   public:
    Work Prepare(Engine& engine) override;
    Cause OnSent(Engine& engine) override;
    void OnFailed(Engine& engine, const Status& why) override;
  };

  int AddChangedCells(int first) final;
  int AddCells(int first, int end) final;
  int AddRefresh(int part, int item) final;
  Work AwaitDisplayMemory() final;

  Pause CharacterWaitFor(int size, bool display_on) const;
  Waits6469 Waits() const;

  const Timings6469& timings_;
  Ms6469Options options_;
  Startup startup_;
  SettingsTask6469 settings_;
};

}  // namespace osdkit::internal
