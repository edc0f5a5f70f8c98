// The conditions of #if lines, as far as a file and its user settle them.

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "osdkit/fonts/font_file.h"

namespace osdkit::fonts {

// A macro that nobody mentions may come from a header or the compiler, so it is
// unknown. Once the user names any, the rest are undefined, as in a build.
class Macros {
 public:
  enum class State : uint8_t { kUnknown, kUndefined, kDefined };

  static absl::StatusOr<Macros> FromOptions(const ReadOptions& options);

  // What the file says, which gives way to the user.
  void Set(const std::string& name, State state,
           absl::Span<const std::string> body = {});

  State StateOf(const std::string& name) const;

  // The literal that `token` is, or that it leads to as a macro.
  std::optional<uint64_t> NumberOf(const std::string& token) const;
  // The same in a condition, where an undefined macro counts as 0.
  std::optional<int64_t> ValueOf(const std::string& token) const;

 private:
  struct Macro {
    State state = State::kUnknown;
    // Empty unless it is one token.
    std::string body = {};
    bool is_users = false;
  };

  const std::string& Expand(const std::string& token) const;

  std::map<std::string, Macro> macros_;
  State of_others_ = State::kUnknown;
};

struct Condition {
  // Nothing if it depends on what is unknown, or is beyond this reader.
  std::optional<bool> holds = {};
  // The first macro in it that is unknown.
  std::string unknown_macro = {};
};

// Knows numbers, macros, defined, brackets, !, comparisons, && and ||.
Condition EvaluateCondition(absl::Span<const std::string> words,
                            const Macros& macros);

}  // namespace osdkit::fonts
