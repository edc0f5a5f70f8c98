#pragma once

#include <string>

#include "gtest/gtest.h"
#include "osdkit/mock/test_device.h"

namespace osdkit::mock {

// Flushes, and gives the rows down to the last that is not empty.
inline std::string Shown(TestDevice& osd) {
  EXPECT_TRUE(osd.Flush().ok());
  const Screen screen = osd.shown();
  std::string text;
  for (int row = 0; row < screen.grid().rows; ++row)
    text += screen.RowText(row) + "\n";
  return text.erase(text.find_last_not_of('\n') + 1);
}

}  // namespace osdkit::mock
