// Between physical settings and a 7456's registers.

#pragma once

#include "osdkit/facets.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/settings.h"

namespace osdkit::internal {

// OsdDevice::Configure() and settings().
Status Configure(Driver7456& driver, const Settings& changes);
Settings SettingsOf(const Driver7456& driver);

// Has software blinking, if `enabled`, keep the time that VM1 holds.
void UpdateSoftwareBlink(Driver7456& driver, bool enabled);

class RowBrightness7456 final : public RowBrightness {
 public:
  explicit RowBrightness7456(Driver7456& driver) : driver_(driver) {}

  Status Set(int row, RowLevels levels) override;
  std::optional<RowLevels> Get(int row) const override;

 private:
  Driver7456& driver_;
};

}  // namespace osdkit::internal
