// Any bytes as the input of `osdkit show`: the last screen has no control code,
// and does not depend on how the bytes were cut into pieces.

#include "fuzz.h"
#include "osdkit/screens/screen_stream.h"

OSDKIT_FUZZ_TARGET(screens, input) {
  using osdkit::screens::ScreenStream;
  using osdkit::screens::TextScreen;
  ScreenStream whole;
  ScreenStream pieces;
  whole.Write(input, {});
  for (const char& byte : input) pieces.Write({&byte, 1}, {});
  whole.End();
  pieces.End();
  const TextScreen screen = whole.Take({}).value_or(TextScreen());
  OSDKIT_FUZZ_CHECK(screen.rows == pieces.Take({}).value_or(TextScreen()).rows);
  for (const auto& row : screen.rows) {
    for (const auto& cell : row) {
      OSDKIT_FUZZ_CHECK(cell.character >= U' ' && cell.character <= 0x10FFFF);
    }
  }
}
