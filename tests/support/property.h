// Seeded property tests.

#pragma once

#include <rapidcheck.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <sstream>
#include <string>

#include "gtest/gtest.h"

namespace osdkit {

inline int Pick(int end) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, end));
}
inline bool OneIn(int count) { return Pick(count) == count - 1; }

template <typename Property>
void CheckProperty(int runs, Property property) {
  constexpr std::uint64_t kSeed = 7456;
  rc::detail::TestParams params;
  params.seed = kSeed;
  params.maxSuccess = runs;
  params.disableShrinking = true;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(property, rc::detail::TestMetadata(), params);
  if (result.is<rc::detail::SuccessResult>()) return;
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  const std::string text = report.str();
  FAIL() << "seed " << kSeed << ": "
         << text.substr(text.size() - std::min<std::size_t>(text.size(), 900));
}

}  // namespace osdkit
