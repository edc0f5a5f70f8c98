#include "c_preprocessor.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_format.h"

namespace osdkit::fonts {

std::string AdviceOn(const OpenBranch& branch) {
  if (branch.macro.empty()) return "";
  return absl::StrFormat(
      "; settle the #if with --define %1$s[=VALUE] or --undefine %1$s",
      branch.macro);
}

CPreprocessor::CPreprocessor(internal::LineReader& lines,
                             std::optional<Macros> macros)
    : lines_(lines), tokens_(lines), macros_(std::move(macros)) {
  SkipUntaken();
}

void CPreprocessor::Advance() {
  tokens_.Advance();
  SkipUntaken();
}

OpenBranch CPreprocessor::open_branch() const {
  return taken() == Taken::kPerhaps ? blocks_.back().branch : OpenBranch();
}

CPreprocessor::Taken CPreprocessor::taken() const {
  if (blocks_.empty()) return Taken::kAlways;
  return std::min(blocks_.back().outside, blocks_.back().current);
}

void CPreprocessor::SkipUntaken() {
  for (; !token().empty(); tokens_.Advance()) {
    if (token() == "#" ? Obey(tokens_.directive()) : taken() != Taken::kNever) {
      return;
    }
  }
}

bool CPreprocessor::Obey(std::vector<std::string> words) {
  if (words.empty()) return false;
  const std::string keyword = std::move(words[0]);
  words.erase(words.begin());
  if (keyword.starts_with("if")) {
    blocks_.push_back({.outside = taken(), .branch = open_branch()});
  }
  if (keyword == "define") SetMacro(Macros::State::kDefined, words);
  if (keyword == "undef") SetMacro(Macros::State::kUndefined, words);
  if (keyword == "include" || keyword == "embed") {
    return taken() != Taken::kNever;
  }
  if (blocks_.empty()) return false;
  if (keyword == "endif") {
    blocks_.pop_back();
  } else if (keyword.starts_with("if") || keyword.starts_with("el")) {
    EnterBranch(keyword, std::move(words));
    return taken() != Taken::kNever &&
           blocks_.back().current == Taken::kPerhaps;
  }
  return false;
}

void CPreprocessor::EnterBranch(const std::string& keyword,
                                std::vector<std::string> words) {
  Block& block = blocks_.back();
  block.guard = keyword == "ifndef" && !words.empty() ? words[0] : "";
  if (keyword == "else") words = {"1"};
  if (keyword.ends_with("def")) words.insert(words.begin(), "defined");
  if (keyword.ends_with("ndef")) words.insert(words.begin(), "!");
  const Condition condition =
      macros_ ? EvaluateCondition(words, *macros_) : Condition();
  block.earlier = std::max(block.earlier, block.current);
  if (block.earlier == Taken::kAlways || condition.holds == false) {
    block.current = Taken::kNever;
  } else if (condition.holds && block.earlier == Taken::kNever) {
    block.current = Taken::kAlways;
  } else {
    block.current = Taken::kPerhaps;
    block.branch.line = lines_.line_number();
    if (!condition.holds) block.branch.macro = condition.unknown_macro;
    // If no earlier branch is taken then this one is, so no later one can be.
    if (condition.holds) block.earlier = Taken::kAlways;
  }
}

void CPreprocessor::SetMacro(Macros::State state,
                             const std::vector<std::string>& words) {
  if (!macros_ || words.empty() || taken() == Taken::kNever) return;
  // An include guard, or a default for a macro that nobody has set.
  if (!blocks_.empty() && blocks_.back().guard == words[0]) {
    blocks_.back().current = Taken::kAlways;
  }
  macros_->Set(words[0],
               taken() == Taken::kAlways ? state : Macros::State::kUnknown,
               absl::MakeConstSpan(words).subspan(1));
}

}  // namespace osdkit::fonts
