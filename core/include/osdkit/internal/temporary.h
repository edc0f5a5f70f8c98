#pragma once

#include <concepts>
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

// No list holds one, so a list of them is `{}`.
struct Nothing {
  Nothing() = delete;
};

}  // namespace osdkit::internal
