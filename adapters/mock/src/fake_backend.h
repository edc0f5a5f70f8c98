#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "fake_chip.h"
#include "fake_glyph_transfer.h"
#include "fake_settings.h"
#include "osdkit/internal/cell_by_cell.h"
#include "osdkit/internal/font_job.h"
#include "osdkit/internal/large_rows.h"

namespace osdkit::internal::kit {

// The backend of FakeOsdDevice: the real backends' engine, with tasks that act
// on a FakeChip.
class FakeBackend final : public CellByCell,
                          private VideoInput,
                          private LargeRows,
                          private DisplayMemory {
 public:
  // Every argument must outlive it.
  FakeBackend(const Capabilities& capabilities, const DeviceMemory& memory,
              FakeChip& chip, FakeBus& bus, Clock& clock);

  Status BeginInit() override;
  DrawResult Clear() override;
  void Present() override;
  StepResult Step(Micros budget) override;
  Status Configure(const Settings& changes) override;
  Settings settings() const override { return settings_.settings(); }

  GlyphMemory* glyph_memory() override;
  VideoInput* video_input() override;
  RowBrightness* row_brightness() override;
  RowSizes* row_sizes() override;
  DisplayMemory* display_memory() override;

 private:
  // All that the chip is told besides cells and glyphs.
  struct Setup {
    Settings settings;
    std::vector<std::optional<RowLevels>> levels;
    Grid grid;
    bool display_on = false;

    friend bool operator==(const Setup&, const Setup&) = default;
  };

  struct StartUpTask final : Task {
    Work Prepare(Engine& engine) override;
    Cause OnSent(Engine& engine) override;
    void OnFailed(Engine& engine, const Status& why) override;

    // Also a running chip, after a bus error or a clear, as a 7456's does.
    bool probing = false;
    bool started_since_init = false;
  };
  struct CheckTask final : Task {
    Work Prepare(Engine& engine) override;
  };
  struct SettingsTask final : Task {
    Work Prepare(Engine& engine) override;
    Cause OnSent(Engine& engine) override;
    void OnChipReset(Engine& /*engine*/) override { sent.reset(); }

    std::optional<Setup> sent;
    Setup in_batch;
  };

  static FakeBackend& Of(Engine& engine) {
    return static_cast<FakeBackend&>(engine);
  }

  bool AddCell(int index) override;
  int AddRefresh(int /*part*/, int /*item*/) override { return kRefreshed; }

  VideoStatus status() const override { return video_; }
  std::uint32_t OnChip() const override { return double_rows_; }
  void SetOnChip(std::uint32_t double_rows) override;
  Status Read(Position first, absl::Span<Cell> cells) override;
  Status Erase(EraseTime time) override;

  Status ExchangeToken();
  void ClearChip();
  void StartChip();
  void WatchVideo();
  void UpdateGrid();
  Grid GridWith(std::uint32_t double_rows) const;
  Setup WantedSetup() const;
  bool Has(Feature feature) const { return capabilities().Has(feature); }

  FakeChip& chip_;
  FakeSettings settings_;
  StartUpTask start_up_task_;
  CheckTask check_task_;
  SettingsTask settings_task_;
  FakeGlyphTransfer transfer_{chip_};
  GlyphUpdate update_{transfer_};
  FontJob font_job_{*this, update_, nullptr};
  VideoStatus video_;
  std::uint32_t double_rows_ = 0;
};

}  // namespace osdkit::internal::kit
