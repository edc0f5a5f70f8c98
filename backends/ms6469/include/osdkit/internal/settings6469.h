// Between physical settings and the MS6469's commands.

#pragma once

#include "osdkit/footprint.h"
#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/driver6469.h"
#include "osdkit/settings.h"

namespace osdkit::internal {

// OsdDevice::Configure() and settings().
Status Configure(Driver6469& driver, const Settings& changes);
Settings SettingsOf(const Driver6469& driver);

// Has software blinking, if `enabled`, keep the wanted rate.
void UpdateSoftwareBlink(Driver6469& driver, bool enabled);

class DoubleRows6469 final : public DoubleRows {
 public:
  DoubleRows6469(Driver6469& driver, SentCopy copy)
      : DoubleRows(driver, copy != SentCopy::kOff ? spare_flags_ : nullptr),
        driver_(driver) {}

 private:
  void UpdateGrid() override;
  void SendDoubleRows(RowSet rows) override;

  Driver6469& driver_;
  FlagWord spare_flags_[FlagWordsFor(kCells6469)] = {};
};

}  // namespace osdkit::internal
