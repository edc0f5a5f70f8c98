#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace osdkit::screens {

// ECMA-48's "ESC [ numbers letter".
struct ControlSequence {
  char letter = 0;
  // A number that is left out is zero. Never empty.
  std::vector<int> numbers = {0};
};

// Finds a terminal's escape sequences among characters, and drops all that are
// not plain control sequences.
class EscapeParser {
 public:
  struct Result {
    // The character is no part of a sequence.
    bool is_text = false;
    // It ends "ESC c", which resets a terminal.
    bool is_reset = false;
    // It ends this sequence.
    std::optional<ControlSequence> sequence = {};
  };

  Result Take(char32_t character);

 private:
  enum class State : std::uint8_t {
    kText,
    kEscape,
    kEscapeWithIntermediate,
    kSequence,
    kOtherSequence,
    // Such as a window's title.
    kString,
  };

  State AfterEscape(char32_t character);
  Result TakeInSequence(char32_t character);

  State state_ = State::kText;
  ControlSequence sequence_;
};

}  // namespace osdkit::screens
