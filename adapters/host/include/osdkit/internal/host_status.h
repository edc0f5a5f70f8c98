#pragma once

#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/absl_status.h"
#include "osdkit/status.h"

namespace osdkit::internal {

inline absl::Status AsAbslStatus(absl::Status status) { return status; }
inline absl::Status AsAbslStatus(Status status) { return ToAbslStatus(status); }

}  // namespace osdkit::internal

// Returns an absl::Status early if `expression`, an absl::Status or an
// osdkit::Status, is an error.
#define OSDKIT_RETURN_IF_ERROR(expression)                \
  do {                                                    \
    if (::absl::Status osdkit_host_status =               \
            ::osdkit::internal::AsAbslStatus(expression); \
        !osdkit_host_status.ok()) {                       \
      return osdkit_host_status;                          \
    }                                                     \
  } while (false)

// Moves the value of `expression`, an absl::StatusOr, into `target`, which may
// be a declaration, or returns its error early.
#define OSDKIT_ASSIGN_OR_RETURN(target, expression)                     \
  OSDKIT_INTERNAL_ASSIGN(OSDKIT_INTERNAL_RESULT_NAME(__LINE__), target, \
                         expression)

#define OSDKIT_INTERNAL_RESULT_NAME(line) OSDKIT_INTERNAL_RESULT_NAME_AT(line)
#define OSDKIT_INTERNAL_RESULT_NAME_AT(line) osdkit_result_##line
// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define OSDKIT_INTERNAL_ASSIGN(result, target, expression) \
  auto result = (expression);                              \
  if (!result.ok()) return std::move(result).status();     \
  target = *std::move(result)
// NOLINTEND(bugprone-macro-parentheses)
