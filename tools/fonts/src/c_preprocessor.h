#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "c_condition.h"
#include "c_tokenizer.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::fonts {

// A branch of an #if that a build may or may not take.
struct OpenBranch {
  // 0 outside any such branch.
  int64_t line = 0;
  // One that it depends on, if there is any to name.
  std::string macro = {};
};

// For the end of a message: how to settle `branch`, or nothing.
std::string AdviceOn(const OpenBranch& branch);

// A file's tokens without the branches that no build takes. Open branches all
// stay, each after the token "#", which also stands for an #include.
class CPreprocessor {
 public:
  // Without `macros`, every branch is open.
  CPreprocessor(internal::LineReader& lines, std::optional<Macros> macros);

  // Empty at the end of the file.
  const std::string& token() const { return tokens_.token(); }
  void Advance();

  // The innermost one around the token.
  OpenBranch open_branch() const;

  std::optional<uint64_t> NumberOf(const std::string& token) const {
    return macros_ ? macros_->NumberOf(token) : ParseCInteger(token);
  }

 private:
  // In an order that makes "and" the minimum, and "or" the maximum.
  enum class Taken : uint8_t { kNever, kPerhaps, kAlways };

  // From an #if to its #endif.
  struct Block {
    Taken outside = Taken::kAlways;
    // Whether any branch before the current one is taken.
    Taken earlier = Taken::kNever;
    Taken current = Taken::kNever;
    OpenBranch branch = {};
    // The macro of an #ifndef.
    std::string guard = {};
  };

  Taken taken() const;
  void SkipUntaken();
  // Whether the line is one to pass on as "#".
  bool Obey(std::vector<std::string> words);
  void EnterBranch(const std::string& keyword, std::vector<std::string> words);
  void SetMacro(Macros::State state, const std::vector<std::string>& words);

  internal::LineReader& lines_;
  CTokenizer tokens_;
  std::optional<Macros> macros_;
  std::vector<Block> blocks_;
};

}  // namespace osdkit::fonts
