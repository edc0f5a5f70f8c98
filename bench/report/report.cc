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

std::string Judged(double value, double at_most, int decimals) {
  return FormatNumber(value, decimals) + (value > at_most ? " MISSED" : "");
}

std::string BusSections(const Figures& figures, const std::string& bus,
                        const std::string& title) {
  const bool mcu = bus == "mcu";
  Table main = {{"Workload", "Best peer", "Optimum", "osdkit", "Ratio",
                 "10x frames", "Small buffer", "With upkeep", "Of peer"}};
  Table others = {{"Workload", "Frames", "Plain optimum", "Plain", "Redraw",
                   "Repaint", "MS6469"}};
  for (const BestPeer& peer : kBestPeers) {
    const std::string workload = peer.workload;
    const auto us = [&](const char* variant) {
      return figures.at(absl::StrCat(workload, "_", bus, variant, "_us"));
    };
    const auto ratio = [&](const char* variant, const char* optimum,
                           bool has_target = true) {
      return Judged(us(variant) / us(optimum),
                    has_target ? kBusTimeOverOptimum : INFINITY, 3);
    };
    const double peer_us = mcu ? peer.mcu_us : peer.linux_us;
    main.push_back(
        {workload, FormatNumber(peer_us), FormatNumber(us("_optimum")),
         FormatNumber(us("")), ratio("", "_optimum"),
         ratio("_tenfold", "_tenfold_optimum"),
         ratio("_small_buffer", "_optimum", mcu), FormatNumber(us("_upkeep")),
         Judged(us("_upkeep") / peer_us,
                workload == "hud" ? kUpkeepOverBestPeer : INFINITY, 2)});
    others.push_back({workload, FormatNumber(figures.at(workload + "_frames")),
                      FormatNumber(us("_plain_optimum")),
                      FormatNumber(us("_plain")), FormatNumber(us("_redraw")),
                      FormatNumber(us("_repaint")),
                      FormatNumber(us("_ms6469"))});
  }
  return Section("Microseconds on the " + title + " bus", main) +
         ToMarkdown(others) + "\n";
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
        {line.label, Judged(figure->second, line.at_most.value_or(INFINITY), 0),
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
    text += BusSections(figures, "mcu", "MCU");
    text += BusSections(figures, "linux", "Linux");
  }
  return text + LineSections(figures) +
         "Every figure comes from a chip model, and none from hardware.\n";
}

}  // namespace osdkit::bench
