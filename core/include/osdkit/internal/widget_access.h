// What passes between widgets and a device besides drawing calls.

#pragma once

#include <string_view>

#include "osdkit/device.h"
#include "osdkit/internal/buffered_device.h"

namespace osdkit::internal {

// Told what a log of Print() and Put() would miss.
class WidgetObserver {
 public:
  // The widget has failed, or left cells out, without asking the device.
  virtual void OnLoss(std::string_view widget, const Place& place,
                      const DrawResult& result) = 0;

 protected:
  ~WidgetObserver() = default;
};

class WidgetAccess {
 public:
  static WidgetObserver* ObserverOf(OsdDevice& osd) {
    return osd.widget_observer();
  }

  // Null in a device of the user's own.
  static BufferedDevice* BufferOf(OsdDevice& osd) {
    return osd.internal_buffer();
  }

  // Null in a GlyphMemory of the user's own.
  static ChipFont* FontOf(GlyphMemory& memory) {
    return memory.internal_font();
  }

  // What an empty cell holds.
  static Glyph BlankOf(OsdDevice& osd) {
    const BufferedDevice* const buffer = BufferOf(osd);
    return buffer != nullptr ? buffer->blank() : osd.charset().blank();
  }

  // Null where rows have one size, and in a backend of the user's own.
  static DoubleRows* DoubleRowsOf(OsdDevice& osd) {
    RowSizes* const sizes = osd.row_sizes();
    return sizes != nullptr ? sizes->internal_rows() : nullptr;
  }
};

}  // namespace osdkit::internal
