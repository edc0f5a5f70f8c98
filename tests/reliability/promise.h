// How the simulation fails, and its source of chance.

#pragma once

#include <random>
#include <stdexcept>
#include <string>

namespace osdkit::reliability {

struct BrokenPromise : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Throws BrokenPromise unless `problem` is empty.
inline void Expect(const std::string& promise, const std::string& problem) {
  if (!problem.empty()) throw BrokenPromise(promise + ": " + problem);
}

inline int Below(std::mt19937& random, int limit) {
  return static_cast<int>(random() % limit);
}

}  // namespace osdkit::reliability
