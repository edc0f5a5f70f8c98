#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace osdkit::fuzz {

// Any input as SPI traffic: each select is a length and then so many bytes.
inline std::vector<std::vector<std::uint8_t>> SplitIntoSelects(
    std::string_view input) {
  std::vector<std::vector<std::uint8_t>> selects;
  while (input.size() > 1) {
    const std::string_view bytes =
        input.substr(1, 1 + static_cast<std::uint8_t>(input.front()) % 32);
    selects.emplace_back(bytes.begin(), bytes.end());
    input.remove_prefix(1 + bytes.size());
  }
  return selects;
}

}  // namespace osdkit::fuzz
