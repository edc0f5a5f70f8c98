// Between physical settings and the MS6469's commands.

#pragma once

#include <optional>

#include "osdkit/facets.h"
#include "osdkit/internal/driver6469.h"
#include "osdkit/settings.h"

namespace osdkit::internal {

// OsdDevice::Configure() and settings().
Status Configure(Driver6469& driver, const Settings& changes);
Settings SettingsOf(const Driver6469& driver);

// Has software blinking, if `enabled`, keep the wanted rate.
void UpdateSoftwareBlink(Driver6469& driver, bool enabled);

void SetRowSize(Wanted6469& wanted, int row, RowSize size);

class RowSizes6469 final : public RowSizes {
 public:
  explicit RowSizes6469(Driver6469& driver) : driver_(driver) {}

  Status Set(int row, RowSize size) override;
  std::optional<RowSize> Get(int row) const override;

 private:
  Driver6469& driver_;
};

}  // namespace osdkit::internal
