#pragma once

#include <istream>
#include <map>
#include <string>

#include "absl/status/statusor.h"

namespace osdkit::bench {

using Figures = std::map<std::string, double>;

// Reads lines of `NAME NUMBER`.
absl::StatusOr<Figures> ReadFigures(std::istream& in);

// One object, with a member for each figure.
std::string ToJson(const Figures& figures);

// The figures that are present, beside their targets and the peers' figures.
std::string ToTables(const Figures& figures);

}  // namespace osdkit::bench
