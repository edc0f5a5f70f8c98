#pragma once

#include <cstdint>
#include <optional>

#include "fake_chip.h"
#include "fake_glyph_memory.h"
#include "fake_settings.h"
#include "osdkit/buffered_device.h"

namespace osdkit::internal::kit {

// The backend of FakeOsdDevice, which copies cells to a FakeChip.
class FakeBackend final : public BufferedDevice,
                          private VideoInput,
                          private RowSizes,
                          private DisplayMemory {
 public:
  // Every argument must outlive it.
  FakeBackend(const Capabilities& capabilities, ScreenBuffer screen,
              FakeChip& chip, Clock& clock);

  Status BeginInit() override;
  StepResult Step(Micros budget) override;
  Status Configure(const Settings& changes) override;
  Settings settings() const override { return settings_.settings(); }

  GlyphMemory* glyph_memory() override;
  VideoInput* video_input() override;
  RowBrightness* row_brightness() override;
  RowSizes* row_sizes() override;
  DisplayMemory* display_memory() override;

 private:
  VideoStatus status() const override { return video_; }
  Status Set(int row, RowSize size) override;
  std::optional<RowSize> Get(int row) const override;
  Status Read(Position first, absl::Span<Cell> cells) override;
  Status Erase(EraseTime time) override;

  // Finds the bus's and the chip's faults, and starts a chip that needs it.
  Status ReachChip();
  Status Fail(Cause cause);
  void StartChip();
  void WatchVideo();
  void UpdateGrid();
  void SendSettings();
  void SendCells(Micros budget);
  Micros CellTime() const;
  bool Has(Feature feature) const { return capabilities().Has(feature); }

  FakeChip& chip_;
  FakeSettings settings_;
  FakeGlyphMemory glyph_memory_;
  VideoStatus video_;
  std::uint32_t double_rows_ = 0;
  // Where the next step goes on, so that every row gets its turn.
  int next_cell_ = 0;
};

}  // namespace osdkit::internal::kit
