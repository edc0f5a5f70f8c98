#include "report.h"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "nlohmann/json.hpp"
#include "table.h"
#include "yardsticks.h"

namespace osdkit::bench {
namespace {

std::string Section(const std::string& title, const Table& table) {
  return absl::StrCat("## ", title, "\n\n", ToMarkdown(table), "\n");
}

std::string Judged(double value, double at_most) {
  return FormatNumber(value) + (value > at_most ? " MISSED" : "");
}

// Each bus has the transmit buffer that is the default on its hosts.
std::string BusSection(const Figures& figures, bool mcu) {
  Table table = {{"Workload", "osdkit", "Peers", "No upkeep", "Optimum",
                  "Plain writes", "MS6469"}};
  for (const BestPeers& peers : kBestPeers) {
    const std::string workload = peers.workload;
    const auto us = [&](const std::string& variant) {
      return figures.at(
          absl::StrCat(workload, mcu ? "_mcu" : "_linux", variant, "_us"));
    };
    const std::string buffer = mcu ? "_small_buffer" : "";
    const BestPeer& peer = mcu ? peers.on_mcu : peers.on_linux;
    table.push_back(
        {workload,
         Judged(us(buffer + "_upkeep"),
                workload == "hud" ? kUpkeepOverBestPeer * peer.us : INFINITY),
         absl::StrCat(peer.name, *peer.name != '\0' ? " " : "",
                      FormatNumber(peer.us)),
         Judged(us(buffer), kBusTimeOverOptimum * us("_optimum")),
         FormatNumber(us("_optimum")), FormatNumber(us(buffer + "_plain")),
         FormatNumber(us("_ms6469"))});
  }
  return Section(
      absl::StrCat("Microseconds on the ", mcu ? "MCU" : "Linux", " bus"),
      table);
}

// Without the columns that are empty throughout.
Table Trimmed(Table table) {
  const auto last_column_is_empty = [&] {
    for (std::size_t row = 1; row < table.size(); ++row) {
      if (!table[row].back().empty()) return false;
    }
    return true;
  };
  while (last_column_is_empty()) {
    for (auto& row : table) row.pop_back();
  }
  return table;
}

std::string LineSections(const Figures& figures) {
  std::vector<std::pair<std::string, Table>> sections;
  for (const Line& line : kLines) {
    const auto figure = figures.find(line.figure);
    if (figure == figures.end()) continue;
    if (sections.empty() || sections.back().first != line.section) {
      sections.emplace_back(line.section,
                            Table{{"", "osdkit", "Target", "Peers"}});
    }
    sections.back().second.push_back(
        {line.label, Judged(figure->second, line.at_most.value_or(INFINITY)),
         line.at_most ? FormatNumber(*line.at_most) : "", line.peers});
  }
  std::string text;
  for (const auto& [title, table] : sections) {
    text += Section(title, Trimmed(table));
  }
  return text;
}

}  // namespace

absl::StatusOr<Figures> ReadFigures(std::istream& in) {
  Figures figures;
  for (std::string line; std::getline(in, line);) {
    const std::vector<std::string> words = absl::StrSplit(line, ' ');
    double value = 0;
    if (words.size() != 2 || !absl::SimpleAtod(words[1], &value) ||
        !std::isfinite(value)) {
      return absl::InvalidArgumentError("not a figure: " + line);
    }
    figures[words[0]] = value;
  }
  return figures;
}

std::string ToJson(const Figures& figures) {
  nlohmann::json object = nlohmann::json::object();
  for (const auto& [name, value] : figures) {
    if (value == std::round(value)) {
      object[name] = static_cast<std::int64_t>(value);
    } else {
      object[name] = value;
    }
  }
  return object.dump(2) + "\n";
}

std::string ToTables(const Figures& figures) {
  std::string text;
  if (figures.contains("hud_mcu_us")) {
    text =
        BusSection(figures, /*mcu=*/true) + BusSection(figures, /*mcu=*/false);
  }
  return text + LineSections(figures) +
         "Every figure comes from a chip model, and none from hardware.\n";
}

}  // namespace osdkit::bench
