// Between physical settings and the MS6469's commands.

#pragma once

#include <cstdint>

#include "osdkit/internal/driver6469.h"
#include "osdkit/internal/large_rows.h"
#include "osdkit/settings.h"

namespace osdkit::internal {

// OsdDevice::Configure() and settings().
Status Configure(Driver6469& driver, const Settings& changes);
Settings SettingsOf(const Driver6469& driver);

// Has software blinking, if `enabled`, keep the wanted rate.
void UpdateSoftwareBlink(Driver6469& driver, bool enabled);

class RowSizes6469 final : public LargeRows {
 public:
  explicit RowSizes6469(Driver6469& driver) : LargeRows(driver) {}

 private:
  std::uint32_t OnChip() const override;
  void SetOnChip(std::uint32_t double_rows) override;

  Driver6469& driver() const { return static_cast<Driver6469&>(device()); }
};

}  // namespace osdkit::internal
