#include "osdkit/screens/escape_parser.h"

#include <algorithm>
#include <string_view>

namespace osdkit::screens {
namespace {

constexpr char32_t kEscape = 0x1B;
constexpr int kLargestNumber = 9'999;
constexpr std::size_t kMostNumbers = 32;

bool IsIntermediate(char32_t character) {
  return character >= ' ' && character <= '/';
}

}  // namespace

EscapeParser::Result EscapeParser::Take(char32_t character) {
  if (character == kEscape) {
    state_ = State::kEscape;
    return {};
  }
  // A sequence that was cut short must not swallow the screens after it.
  const bool ends_string =
      character == '\a' || character == '\n' || character == '\f';
  const bool ends_sequence = character < ' ' || character > '~';
  if (state_ == State::kString ? ends_string : ends_sequence)
    state_ = State::kText;

  switch (state_) {
    case State::kText:
      return {.is_text = true};
    case State::kEscape:
      state_ = AfterEscape(character);
      return {.is_reset = character == 'c'};
    case State::kEscapeWithIntermediate:
      if (!IsIntermediate(character)) state_ = State::kText;
      break;
    case State::kSequence:
    case State::kOtherSequence:
      return TakeInSequence(character);
    case State::kString:
      break;
  }
  return {};
}

EscapeParser::State EscapeParser::AfterEscape(char32_t character) {
  if (character == '[') {
    sequence_ = {};
    return State::kSequence;
  }
  if (std::u32string_view(U"]PX^_").find(character) !=
      std::u32string_view::npos) {
    return State::kString;
  }
  return IsIntermediate(character) ? State::kEscapeWithIntermediate
                                   : State::kText;
}

EscapeParser::Result EscapeParser::TakeInSequence(char32_t character) {
  if (character >= '@') {
    const bool is_plain = state_ == State::kSequence;
    state_ = State::kText;
    sequence_.letter = static_cast<char>(character);
    return is_plain ? Result{.sequence = sequence_} : Result();
  }
  int& number = sequence_.numbers.back();
  if (character >= '0' && character <= '9') {
    number = std::min(number * 10 + static_cast<int>(character - '0'),
                      kLargestNumber);
  } else if (character == ':') {
    // A colour such as 38:5:7 is one number that nothing heeds.
    number = kLargestNumber;
  } else if (character == ';' && sequence_.numbers.size() < kMostNumbers) {
    sequence_.numbers.push_back(0);
  } else {
    state_ = State::kOtherSequence;
  }
  return {};
}

}  // namespace osdkit::screens
