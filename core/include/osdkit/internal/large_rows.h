#pragma once

#include <cstdint>
#include <optional>

#include "osdkit/buffered_device.h"
#include "osdkit/facets.h"

namespace osdkit::internal {

// Row sizes: those that the user sets, and those that DrawLarge() takes for a
// frame. Each frame is laid out from the user's grid, while the chip only hears
// of what differs when the frame ends. Bit N of a mask is row N.
class LargeRows : public RowSizes {
 public:
  Status Set(int row, RowSize size) final;
  std::optional<RowSize> Get(int row) const final;

  // Whether the row has become double until the next Clear(). Not virtual, so
  // that it is only linked with DrawLarge().
  bool Enlarge(int row, WidgetObserver* observer);

  // The device calls these after its own Clear() and Present().
  void OnClear() {
    if (in_frame_ == 0) return;
    in_frame_ = 0;
    UpdateQuietly();
  }
  void OnPresent() {
    if (in_frame_ != lent_on_chip_) UpdateQuietly();
  }

 protected:
  explicit LargeRows(BufferedDevice& device) : device_(device) {}
  ~LargeRows() = default;

  BufferedDevice& device() const { return device_; }
  // The double rows of the device's grid, before it is cut to its height.
  std::uint32_t InGrid() const { return Chosen() | in_frame_; }

 private:
  // The double rows that the chip has, or is about to get.
  virtual std::uint32_t OnChip() const = 0;
  // Has them sent, and sets the grid to InGrid().
  virtual void SetOnChip(std::uint32_t double_rows) = 0;

  LargeRows* large_rows() final { return this; }

  std::uint32_t Chosen() const { return OnChip() & ~lent_on_chip_; }
  void UpdateQuietly();
  bool IsDrawn(int row) const;
  void MoveUp(int row);

  BufferedDevice& device_;
  std::uint32_t in_frame_ = 0;
  std::uint32_t lent_on_chip_ = 0;
};

}  // namespace osdkit::internal
