#include "osdkit/diagnostics/test_card.h"

#include <string>

#include "absl/strings/str_format.h"

namespace osdkit::diagnostics {
namespace {

constexpr int kCodesInRow = 8;
// 7F ends a run of characters, and has no shape.
constexpr int kCodes = 0x7F;

Finding Question(const char* claim, const char* how_to_tell) {
  return {Verdict::kUndecided, claim, how_to_tell};
}

}  // namespace

Status DrawTestCard(OsdDevice& osd) {
  OSDKIT_TRY(osd.Clear());
  const Grid grid = osd.grid();
  std::string ruler;
  for (int col = 0; col < grid.cols; ++col) ruler += std::to_string(col % 10);
  OSDKIT_TRY(osd.Print(kTopLeft, ruler));
  OSDKIT_TRY(osd.Print(kBottomLeft, ruler));
  for (int row = 1; row < grid.rows - 1; ++row) {
    OSDKIT_TRY(osd.Print({row, 0}, ">"));
    OSDKIT_TRY(osd.Print({row, grid.cols - 1}, "<"));
  }
  OSDKIT_TRY(osd.Print(kTopCenter.Down(2), "OSDKIT TEST CARD"));
  OSDKIT_TRY(osd.Print(kCenter, "ABCDEFGHIJKLM\nNOPQRSTUVWXYZ\n:<>-.,"));
  return osd.Print(kBottomCenter.Up(2), "BLINK", {.blink = true});
}

Status DrawRomPage(OsdDevice& osd, int page) {
  OSDKIT_TRY(osd.Clear());
  const int first = page * kCodesOnRomPage;
  OSDKIT_TRY(osd.Print(
      kTopCenter.Down(1),
      absl::StrFormat("ROM %02X-%02X", first, first + kCodesOnRomPage - 1)));
  for (int i = 0; i < kCodesOnRomPage && first + i < kCodes; ++i) {
    const int row = 3 + 2 * (i / kCodesInRow);
    const int place = i % kCodesInRow;
    if (place == 0) {
      OSDKIT_TRY(osd.Print({row, 2}, absl::StrFormat("%02X:", first + i)));
    }
    OSDKIT_TRY(osd.Put({row, 6 + 2 * place}, Glyph{} + (first + i)));
  }
  return {};
}

Report QuestionsForMs6469() {
  return {{"An MS6469 cannot be read. Answer from the monitor",
           {Question("the clock and the waits are safe",
                     "is the border whole, 24 columns by 12 rows?"),
            Question("the operating mode is set after a clear",
                     "is the card steady, over the camera's picture?"),
            Question("code 00 serves as the letter O",
                     "does OSDKIT read well, or does another code hold an O?"),
            Question("the blink rates are periods in fields",
                     "how often a second does BLINK blink?"),
            Question("codes 1F and 30 to 7D are unknown",
                     "please attach a photograph of each ROM page")}}};
}

}  // namespace osdkit::diagnostics
