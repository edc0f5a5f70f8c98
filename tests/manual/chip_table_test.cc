// The README's chip table, as the traits would write it.

#include <fstream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "gmock/gmock.h"
#include "osdkit/known_chips.h"

namespace osdkit {
namespace {

std::string Size(Grid grid) { return absl::StrCat(grid.cols, "x", grid.rows); }

std::string Glyphs(const Capabilities& chip) {
  std::string text =
      absl::StrCat(chip.glyphs, chip.Has(Feature::kGlyphMemory) ? " writable"
                                                                : " ROM codes");
  if (chip.volatile_glyphs != 0) {
    absl::StrAppend(&text, ", ", chip.volatile_glyphs, " of them volatile");
  }
  return text;
}

std::string Attributes(const Capabilities& chip) {
  std::vector<std::string> names;
  for (const auto& [feature, name] :
       {std::pair(Feature::kBlink, "blink"),
        std::pair(Feature::kInvert, "invert"),
        std::pair(Feature::kGreyBackground, "grey")}) {
    if (chip.Has(feature)) names.emplace_back(name);
  }
  return absl::StrJoin(names, ", ");
}

std::string RowOf(const Capabilities& chip) {
  return absl::StrCat(
      "| ", absl::AsciiStrToUpper(std::string(chip.name)), " | ",
      Size(chip.pal_grid), " | ", Size(chip.ntsc_grid), " | ", Glyphs(chip),
      " | ", Attributes(chip), " | ", chip.max_clock.value / 1e6, " MHz",
      chip.Has(Feature::kReadBack) ? "" : ", write only", " |\n");
}

TEST(Readme, TheChipTableIsWhatTheTraitsSay) {
  std::string table = "|---|\n";
  for (const Capabilities& chip : KnownChips()) table += RowOf(chip);
  std::ostringstream readme;
  readme << std::ifstream(OSDKIT_SOURCE_DIR "/README.md").rdbuf();
  EXPECT_TRUE(testing::Value(readme.str(), testing::HasSubstr(table + "\n")))
      << table;
}

}  // namespace
}  // namespace osdkit
