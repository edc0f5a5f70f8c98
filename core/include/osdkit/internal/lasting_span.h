#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <utility>

#include "absl/types/span.h"

namespace osdkit::internal {

// A container is as constant as its elements, which a view is not.
template <typename Range>
concept OwnsElements =
    !std::same_as<decltype(std::data(std::declval<Range&>())),
                  decltype(std::data(std::declval<const Range&>()))> ||
    std::is_array_v<Range> || requires {
  std::tuple_size<Range>::value;
};

// What a forwarding reference deduces for a container that is about to go, and
// to which a Span would bind without a word.
template <typename Argument, typename Element>
concept TemporaryOf =
    !std::is_reference_v<Argument> &&
    std::convertible_to<Argument, absl::Span<const Element>> &&
    OwnsElements<std::remove_const_t<Argument>>;

template <typename Argument, typename Element>
concept LastingOf = std::convertible_to<Argument, absl::Span<const Element>> &&
    !TemporaryOf<Argument, Element>;

// A span that is kept past the statement that makes it, and so refuses what is
// gone by then.
template <typename Element>
class LastingSpan : public absl::Span<const Element> {
  using Span = absl::Span<const Element>;
  using List = std::initializer_list<Element>;

 public:
  constexpr LastingSpan() = default;
  constexpr LastingSpan(const Element* first, std::size_t size)
      : Span(first, size) {}

  template <LastingOf<Element> Elements>
  // NOLINTNEXTLINE(google-explicit-constructor,bugprone-forwarding-reference-overload)
  constexpr LastingSpan(Elements&& elements) : Span(elements) {}

  template <TemporaryOf<Element> Elements>
  // NOLINTNEXTLINE(bugprone-forwarding-reference-overload)
  LastingSpan(Elements&&) = delete;  // Put them in an array that lasts.
  LastingSpan(List&&) = delete;      // Put them in an array that lasts.

  friend bool operator==(const LastingSpan& a, const LastingSpan& b) {
    return Span(a) == Span(b);
  }
};

}  // namespace osdkit::internal
