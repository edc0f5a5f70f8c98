// Golden screens on disk. docs/testing.md describes the format.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/internal/screen_expectation.h"

namespace osdkit::internal::kit {

// A file's first line is these two.
inline constexpr std::string_view kGoldenMagic = "osdkit screen";
inline constexpr int kGoldenVersion = 1;

// An error names the file, the line and the cause.
absl::StatusOr<Expectation> ReadGolden(const std::string& path);
absl::StatusOr<Expectation> ParseGolden(std::string_view name,
                                        std::string_view bytes);

// `screen` comes from CopyOf() or from one of the above.
std::string FormatGolden(const Expectation& screen);

}  // namespace osdkit::internal::kit
