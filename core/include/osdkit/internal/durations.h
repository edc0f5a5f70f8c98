// std::chrono converts to a narrower duration silently, and wraps. A call that
// takes one of osdkit's has an overload for all others, made of these.

#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <utility>

namespace osdkit::internal {

template <typename From, typename To>
concept DurationFor = std::convertible_to<From, To> && std::same_as<
    From, std::chrono::duration<typename From::rep, typename From::period>>;

// `length`, or the end of `To`'s range that it lies beyond.
template <typename To, DurationFor<To> From>
constexpr To Saturate(From length) {
  using Wide = std::chrono::duration<std::int64_t, typename From::period>;
  constexpr Wide kMost = std::chrono::duration_cast<Wide>(To::max());
  constexpr Wide kLeast = std::chrono::duration_cast<Wide>(To::min());
  if (std::cmp_greater(length.count(), kMost.count())) return To::max();
  if (std::cmp_less(length.count(), kLeast.count())) return To::min();
  return length;
}

// Calls `wait` at least once, with parts that add up to `length`.
template <typename Part, DurationFor<Part> From, typename Wait>
void WaitInParts(From length, Wait wait) {
  auto left = Saturate<std::chrono::microseconds>(length);
  for (; left > Part::max(); left -= Part::max()) wait(Part::max());
  wait(Saturate<Part>(left));
}

}  // namespace osdkit::internal
