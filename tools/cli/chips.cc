#include <iostream>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "osdkit/known_chips.h"
#include "screen_commands.h"

namespace osdkit::cli {
namespace {

nlohmann::ordered_json ToJson(const Capabilities& chip) {
  auto features = nlohmann::ordered_json::array();
  for (const Feature feature : kAllFeatures) {
    if (chip.Has(feature)) features.push_back(Name(feature));
  }
  return {{"name", chip.name},
          {"rows", chip.pal_grid.rows},
          {"cols", chip.pal_grid.cols},
          {"ntsc_rows", chip.ntsc_grid.rows},
          {"ntsc_cols", chip.ntsc_grid.cols},
          {"glyphs", chip.glyphs},
          {"volatile_glyphs", chip.volatile_glyphs},
          {"max_clock_hz", chip.max_clock.value},
          {"features", features}};
}

void PrintRow(std::string_view label,
              absl::FunctionRef<std::string(const Capabilities&)> value) {
  std::string line = absl::StrFormat("%-22s", std::string(label));
  for (const Capabilities& chip : KnownChips()) {
    absl::StrAppendFormat(&line, "%-10s", value(chip));
  }
  std::cout << absl::StripTrailingAsciiWhitespace(line) << '\n';
}

std::string Size(Grid grid) { return absl::StrCat(grid.cols, "x", grid.rows); }

void PrintTable() {
  using Chip = const Capabilities&;
  PrintRow("", [](Chip chip) { return std::string(chip.name); });
  PrintRow("columns x rows, PAL",
           [](Chip chip) { return Size(chip.pal_grid); });
  PrintRow("columns x rows, NTSC",
           [](Chip chip) { return Size(chip.ntsc_grid); });
  PrintRow("glyphs", [](Chip chip) { return absl::StrCat(chip.glyphs); });
  PrintRow("volatile glyphs",
           [](Chip chip) { return absl::StrCat(chip.volatile_glyphs); });
  PrintRow("fastest clock, MHz",
           [](Chip chip) { return absl::StrCat(chip.max_clock.value / 1e6); });
  for (const Feature feature : kAllFeatures) {
    PrintRow(Name(feature), [feature](Chip chip) {
      return std::string(chip.Has(feature) ? "yes" : "-");
    });
  }
}

}  // namespace

absl::Status RunChips(const ChipsArgs& args) {
  if (args.json) {
    auto chips = nlohmann::ordered_json::array();
    for (const Capabilities& chip : KnownChips()) chips.push_back(ToJson(chip));
    std::cout << chips.dump(2) << '\n';
  } else {
    PrintTable();
  }
  return absl::OkStatus();
}

}  // namespace osdkit::cli
