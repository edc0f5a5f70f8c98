#pragma once

#include "osdkit/commands.h"
#include "osdkit/internal/cell_by_cell.h"

namespace osdkit::internal {

// The tasks behind Backend, which has the contract. They run the chip's lists
// of commands anew for each batch, and take the next ones that fit.
class CommandDriver : public CellByCell {
 public:
  static constexpr int kMostCommandsInCell = 8;
  static constexpr int kMostCommandsInCheck = 2;

  Status BeginInit() override;
  Status Configure(const Settings& changes) override;
  Settings settings() const override { return {.visible = visible_}; }

 protected:
  CommandDriver(const Capabilities& capabilities, const DeviceMemory& memory,
                Bus& bus, Clock& clock)
      : CellByCell(capabilities, memory, bus, clock,
                   capabilities.pal_grid.rows) {}
  ~CommandDriver() = default;

  virtual void StartUp(StartUpCommands& /*chip*/) {}
  virtual void SendSettings(Commands& chip, bool visible) = 0;
  virtual void SendCell(Commands& chip, Position position, Cell cell) = 0;

  // Has the next step send the settings.
  void ResendSettings();

 private:
  friend class CheckedDriver;

  // What opens a batch, and so must fit into one with any other command.
  virtual void ListCheck(Commands& /*chip*/) {}

  Work PrepareStartUp() override;
  Work PrepareSettings() final;
  void OnSettingsFailed() final { next_setting_ = 0; }
  void OnBusError() override;
  bool AddCell(int index) final;
  int AddRefresh(int part, int item) final;

  // Work::kNone once all of StartUp() has been sent.
  Work AddStartUp();
  void EndStartUp();

  // The next command of each list.
  int next_of_start_up_ = 0;
  int next_setting_ = 0;
  Micros32 longest_busy_{};
  Nanos32 check_cost_{};
  bool visible_ = true;
  // As the settings were last listed: not until every cell has been written.
  bool shown_ = false;
};

}  // namespace osdkit::internal
