#pragma once

#include "osdkit/commands.h"
#include "osdkit/internal/cell_by_cell.h"
#include "osdkit/internal/task.h"

namespace osdkit::internal {

// The tasks behind Backend, which has the contract. They run the chip's lists
// of commands anew for each batch, and take the next ones that fit.
class CommandDriver : public CellByCell {
 public:
  static constexpr int kMostCommandsInCell = 8;

  Status BeginInit() override;
  Status Configure(const Settings& changes) override;
  Settings settings() const override { return {.visible = visible_}; }

 protected:
  CommandDriver(const Capabilities& capabilities, const DeviceMemory& memory,
                Bus& bus, Clock& clock);
  ~CommandDriver() = default;

  virtual void StartUp(StartUpCommands& /*chip*/) {}
  virtual void SendSettings(Commands& chip, bool visible) = 0;
  virtual void SendCell(Commands& chip, Position position, Cell cell) = 0;

  // Has the next step send the settings.
  void ResendSettings();

 private:
  class StartUpTask final : public Task {
   public:
    void Rewind() { next_ = 0; }
    Work Prepare(Engine& engine) override;
    void OnFailed(Engine& engine, const Status& why) override;

   private:
    int next_ = 0;
  };

  class SettingsTask final : public Task {
   public:
    void Rewind() { next_ = 0; }
    // The overlay waits until every cell has been written.
    bool shown() const { return shown_; }
    Work Prepare(Engine& engine) override;
    void OnFailed(Engine& /*engine*/, const Status& /*why*/) override {
      Rewind();
    }
    void OnChipReset(Engine& /*engine*/) override { Rewind(); }

   private:
    int next_ = 0;
    bool shown_ = false;
  };

  bool AddCell(int index) final;
  int AddRefresh(int part, int item) final;

  StartUpTask start_up_;
  SettingsTask settings_;
  Pause longest_busy_{};
  bool visible_ = true;
};

}  // namespace osdkit::internal
