// usage: osdkit_bench_report [--json] < FIGURES

#include <iostream>
#include <string_view>

#include "report.h"

int main(int argc, char** argv) {
  namespace bench = osdkit::bench;
  const absl::StatusOr<bench::Figures> figures = bench::ReadFigures(std::cin);
  if (!figures.ok()) {
    std::cerr << "osdkit_bench_report: " << figures.status().message() << "\n";
    return 2;
  }
  const bool json = argc > 1 && std::string_view(argv[1]) == "--json";
  std::cout << (json ? bench::ToJson(*figures) : bench::ToTables(*figures));
  return 0;
}
