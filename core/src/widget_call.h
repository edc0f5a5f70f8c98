#pragma once

#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/device.h"

namespace osdkit::internal {

// One call of a widget. Whatever it loses by itself goes through here, so that
// a test's device hears of it.
struct WidgetCall {
  // Fills the glyphs of one line, from 0.
  using FillLine = absl::FunctionRef<void(int, absl::Span<Glyph>)>;

  DrawResult Refuse(Cause cause) const;

  // Placed and clipped as lines of text are. Both sides are IsWidgetSize().
  DrawResult DrawBlock(int rows, int cols, FillLine fill) const;

  std::string_view widget;
  OsdDevice& osd;
  const Place& place;
  Style style;
};

bool IsWidgetSize(int cells);

// `place`, moved up or down to `row`.
Place InRow(const Place& place, int row);

}  // namespace osdkit::internal
