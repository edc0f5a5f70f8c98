// usage: osdkit_bench_report [--json | --ceilings | --check CEILINGS] < FIGURES

#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "ceilings.h"
#include "report.h"

namespace osdkit::bench {
namespace {

int Refuse(absl::string_view why) {
  std::cerr << "osdkit_bench_report: " << why << "\n";
  return 2;
}

int Check(const Figures& figures, const std::string& path) {
  std::ifstream file(path);
  if (!file) return Refuse("cannot read " + path);
  const absl::StatusOr<Figures> ceilings = ReadFigures(file);
  if (!ceilings.ok()) return Refuse(ceilings.status().message());
  const std::vector<std::string> breaches = Breaches(figures, *ceilings);
  for (const std::string& breach : breaches) std::cerr << breach << "\n";
  return breaches.empty() ? 0 : 1;
}

int Report(const std::vector<std::string>& words) {
  const absl::StatusOr<Figures> figures = ReadFigures(std::cin);
  if (!figures.ok()) return Refuse(figures.status().message());
  if (words.size() == 2 && words[0] == "--check") {
    return Check(*figures, words[1]);
  }
  if (words.empty()) {
    std::cout << ToTables(*figures);
  } else if (words == std::vector<std::string>{"--json"}) {
    std::cout << ToJson(*figures);
  } else if (words == std::vector<std::string>{"--ceilings"}) {
    std::cout << CeilingsFor(*figures);
  } else {
    return Refuse("it takes --json, --ceilings or --check CEILINGS");
  }
  return 0;
}

}  // namespace
}  // namespace osdkit::bench

int main(int argc, char** argv) {
  return osdkit::bench::Report({argv + 1, argv + argc});
}
