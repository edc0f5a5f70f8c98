#pragma once

#include <optional>
#include <vector>

#include "fake_chip.h"
#include "fake_glyph_transfer.h"
#include "fake_settings.h"
#include "osdkit/internal/cell_by_cell.h"
#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/font_keeper.h"

namespace osdkit::internal::kit {

// The backend of FakeOsdDevice: the real backends' engine, with tasks that act
// on a FakeChip.
class FakeBackend final : public CellByCell,
                          private VideoInput,
                          private DoubleRows,
                          private DisplayMemory {
 public:
  // Every argument must outlive it. `spare_flags` are those of DoubleRows.
  FakeBackend(const Capabilities& capabilities, const DeviceMemory& memory,
              FlagWord* spare_flags, FakeChip& chip, FakeBus& bus,
              Clock& clock);

  Status BeginInit() override;
  void Present() override;
  Status Flush() override;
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

  Work PrepareStartUp() override;
  Cause OnStartUpSent() override;
  Work PrepareCheck() override;
  Work PrepareSettings() override;
  Cause OnSettingsSent() override;
  void OnBusError() override { probing_ |= link().can_read(); }

  bool AddCell(int index) override;
  int AddRefresh(int /*part*/, int /*item*/) override { return kRefreshed; }

  VideoStatus status() const override { return video_; }
  void UpdateGrid() override;
  void SendDoubleRows(RowSet rows) override { double_rows_ = rows; }
  Status Read(Position first, absl::Span<Cell> cells) override;
  Status Erase(EraseTime time) override;

  Status ExchangeToken();
  void ClearChip();
  void StartChip();
  void WatchVideo();
  Grid GridWith(RowSet double_rows) const;
  Setup WantedSetup() const;
  bool Has(Feature feature) const { return capabilities().Has(feature); }

  FakeChip& chip_;
  FakeSettings settings_;
  // Also a running chip, after a bus error or a clear, as a 7456's does.
  bool probing_ = false;
  bool started_since_init_ = false;
  std::optional<Setup> sent_setup_;
  Setup setup_in_batch_;
  FakeGlyphTransfer transfer_{chip_, *this,
                              [this] { OnChipLost(Cause::kNoChip); }};
  ShapeJudge judge_;
  // Where the chip has glyph memory.
  RawCells raw_cells_ = {};
  std::optional<ChipFont> font_;
  std::optional<FontKeeper> fonts_;
  VideoStatus video_;
  RowSet double_rows_ = 0;
};

}  // namespace osdkit::internal::kit
