#include "osdkit/sim/time.h"

#include <cstdint>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace osdkit::sim {

std::string ToString(Time time) {
  struct Unit {
    std::uint64_t nanos;
    int decimals;
    const char* name;
  };
  constexpr Unit kUnits[] = {
      {1'000'000'000, 9, "s"}, {1'000'000, 6, "ms"}, {1'000, 3, "us"}};

  const bool negative = time < Time::zero();
  const auto count = static_cast<std::uint64_t>(time.count());
  const std::uint64_t size = negative ? 0 - count : count;
  for (const Unit& unit : kUnits) {
    if (size < unit.nanos) continue;
    std::string number = absl::StrFormat("%d.%0*d", size / unit.nanos,
                                         unit.decimals, size % unit.nanos);
    number.erase(number.find_last_not_of('0') + 1);
    if (number.back() == '.') number.pop_back();
    return absl::StrCat(negative ? "-" : "", number, " ", unit.name);
  }
  return absl::StrCat(time.count(), " ns");
}

}  // namespace osdkit::sim
