// The measurements that `./dev bench` is made of.

#include <exception>
#include <functional>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include "parts.h"

int main(int argc, char** argv) {
  namespace bench = osdkit::bench;
  const std::map<std::string, std::function<void()>> parts = {
      {"bus", bench::MeasureBusTime},     {"fonts", bench::MeasureFontInstalls},
      {"upkeep", bench::MeasureUpkeep},   {"delay", bench::MeasureChangeDelay},
      {"time", bench::MeasureWallTime},   {"cortex-m", bench::MeasureCortexM},
      {"cases", bench::ListCountedCases},
  };
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  try {
    if (arguments.size() == 1 && parts.contains(arguments[0])) {
      parts.at(arguments[0])();
    } else if (arguments.size() == 2 && arguments[0] == "count") {
      bench::RunCountedFrames(arguments[1]);
    } else {
      std::cerr << "usage: osdkit_bench bus|fonts|upkeep|delay|time|cortex-m\n"
                   "       osdkit_bench cases | count CASE\n";
      return 2;
    }
  } catch (const std::exception& error) {
    std::cerr << "osdkit_bench: " << error.what() << "\n";
    return 1;
  }
  return 0;
}
