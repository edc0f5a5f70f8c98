#include "c_condition.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "c_tokenizer.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::fonts {
namespace {

// Recursion is bounded by the tokenizer's limit on a directive's length.
class ConditionParser {
 public:
  ConditionParser(absl::Span<const std::string> words, const Macros& macros)
      : words_(words), macros_(macros) {}

  Condition Parse() {
    const Value value = Either();
    if (!value || is_malformed_ || !words_.empty()) {
      return {.unknown_macro = unknown_macro_};
    }
    return {.holds = *value != 0};
  }

 private:
  using Value = std::optional<int64_t>;

  static Value Truth(bool holds) { return holds ? 1 : 0; }
  static Value Not(Value value) { return value ? Truth(*value == 0) : value; }
  // One false side settles it, though the other is unknown.
  static Value And(Value a, Value b) {
    if (a == 0 || b == 0) return 0;
    return a && b ? Value(1) : std::nullopt;
  }

  bool Take(std::string_view word) {
    if (words_.empty() || words_[0] != word) return false;
    words_.remove_prefix(1);
    return true;
  }

  std::string TakeAny() {
    is_malformed_ |= words_.empty();
    if (words_.empty()) return "";
    return std::exchange(words_, words_.subspan(1))[0];
  }

  Value Either() {
    Value value = Both();
    while (Take("||")) value = Not(And(Not(value), Not(Both())));
    return value;
  }

  Value Both() {
    Value value = Comparison();
    while (Take("&&")) value = And(value, Comparison());
    return value;
  }

  Value Comparison() {
    const Value left = Operand();
    for (const std::string_view sign : {"==", "!=", "<", "<=", ">", ">="}) {
      if (!Take(sign)) continue;
      const Value right = Operand();
      if (!left || !right) return std::nullopt;
      if (sign == "!=") return Truth(left != right);
      if (left == right) return Truth(sign.ends_with('='));
      return Truth(sign.starts_with(left < right ? '<' : '>'));
    }
    return left;
  }

  Value Operand() {
    if (Take("!")) return Not(Operand());
    if (Take("(")) {
      const Value value = Either();
      is_malformed_ |= !Take(")");
      return value;
    }
    if (!Take("defined")) {
      const std::string word = TakeAny();
      return Noting(word, macros_.ValueOf(word));
    }
    const bool has_brackets = Take("(");
    const std::string name = TakeAny();
    is_malformed_ |= has_brackets && !Take(")");
    const Macros::State state = macros_.StateOf(name);
    return Noting(name, state == Macros::State::kUnknown
                            ? std::nullopt
                            : Truth(state == Macros::State::kDefined));
  }

  Value Noting(const std::string& word, Value value) {
    if (!value && unknown_macro_.empty() && IsCIdentifier(word)) {
      unknown_macro_ = word;
    }
    return value;
  }

  absl::Span<const std::string> words_;
  const Macros& macros_;
  std::string unknown_macro_;
  bool is_malformed_ = false;
};

absl::Status NotAMacro(const char* option, const std::string& given) {
  return absl::InvalidArgumentError(absl::StrCat(
      option, ": expected a macro's name, not ", internal::Quote(given)));
}

}  // namespace

absl::StatusOr<Macros> Macros::FromOptions(const ReadOptions& options) {
  Macros macros;
  for (const std::string& given : options.defines) {
    const std::pair<std::string, std::string> parts =
        absl::StrSplit(given, absl::MaxSplits('=', 1));
    if (!IsCIdentifier(parts.first)) return NotAMacro("--define", given);
    macros.macros_[parts.first] = {
        State::kDefined, parts.first == given ? "1" : parts.second, true};
  }
  for (const std::string& given : options.undefines) {
    if (!IsCIdentifier(given)) return NotAMacro("--undefine", given);
    macros.macros_[given] = {State::kUndefined, "", true};
  }
  if (!macros.macros_.empty()) macros.of_others_ = State::kUndefined;
  return macros;
}

void Macros::Set(const std::string& name, State state,
                 absl::Span<const std::string> body) {
  while (body.size() > 2 && body.front() == "(" && body.back() == ")") {
    body = body.subspan(1, body.size() - 2);
  }
  Macro& macro = macros_[name];
  if (!macro.is_users) macro = {state, body.size() == 1 ? body[0] : ""};
}

Macros::State Macros::StateOf(const std::string& name) const {
  const auto found = macros_.find(name);
  return found == macros_.end() ? of_others_ : found->second.state;
}

const std::string& Macros::Expand(const std::string& token) const {
  // Macros may name each other in a ring.
  constexpr int kLongestChain = 8;
  const std::string* word = &token;
  for (int step = 0; step < kLongestChain; ++step) {
    const auto found = macros_.find(*word);
    if (found == macros_.end() || found->second.state != State::kDefined) break;
    word = &found->second.body;
  }
  return *word;
}

std::optional<uint64_t> Macros::NumberOf(const std::string& token) const {
  const std::optional<uint64_t> literal = ParseCInteger(token);
  return literal ? literal : ParseCInteger(Expand(token));
}

std::optional<int64_t> Macros::ValueOf(const std::string& token) const {
  const std::string& word = Expand(token);
  if (const std::optional<uint64_t> number = ParseCInteger(word)) {
    return static_cast<int64_t>(*number);
  }
  if (word == "true") return 1;
  if (word == "false" ||
      (IsCIdentifier(word) && StateOf(word) == State::kUndefined)) {
    return 0;
  }
  return std::nullopt;
}

Condition EvaluateCondition(absl::Span<const std::string> words,
                            const Macros& macros) {
  return ConditionParser(words, macros).Parse();
}

}  // namespace osdkit::fonts
