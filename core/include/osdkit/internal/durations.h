// std::chrono converts to a narrower duration silently, and wraps. A call that
// takes one of osdkit's has an overload for all others, made of these, or
// else looks for the signs of a wrap.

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

// Whether whole seconds, up to 36 hours, can have become this count of
// microseconds. Each wrap leaves the same odd fraction: 72 min is 25.032704 s.
constexpr bool CanBeWholeSeconds(std::int32_t micros) {
  constexpr std::uint32_t kSecond = 1'000'000;
  constexpr std::uint32_t kLeftByEachWrap = kSecond - (1ULL << 32) % kSecond;
  return static_cast<std::uint32_t>(micros) % kSecond % kLeftByEachWrap == 0;
}

}  // namespace osdkit::internal
