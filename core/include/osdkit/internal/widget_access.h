// What passes between widgets and a device besides drawing calls.

#pragma once

#include <string_view>

#include "osdkit/device.h"

namespace osdkit::internal {

// Told what a log of Print() and Put() would miss.
class WidgetObserver {
 public:
  // The widget has failed, or left cells out, without asking the device.
  virtual void OnLoss(std::string_view widget, const Place& place,
                      const DrawResult& result) = 0;
  // What was drawn in row `first` and below now lies a row higher.
  virtual void OnRowsMovedUp(int first) = 0;

 protected:
  ~WidgetObserver() = default;
};

class WidgetAccess {
 public:
  static WidgetObserver* ObserverOf(OsdDevice& osd) {
    return osd.widget_observer();
  }

  // Null where rows have one size, and in a backend of the user's own.
  static LargeRows* LargeRowsOf(OsdDevice& osd) {
    RowSizes* const sizes = osd.row_sizes();
    return sizes != nullptr ? sizes->large_rows() : nullptr;
  }
};

}  // namespace osdkit::internal
