// What the manual's checks need of a Markdown page.

#pragma once

#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace osdkit::manual {

struct CodeBlock {
  int line = 0;
  // Empty for a bare fence, and for a block that is only indented.
  std::string language;
  // The path in a `<!-- from PATH -->` line just above the fence, if any.
  std::string source;
  std::vector<std::string> lines;
};

struct Link {
  int line = 0;
  std::string target;
};

struct Page {
  std::vector<CodeBlock> blocks;
  std::vector<Link> links;
  // What `#anchor` links may name, made from the headings as GitHub does.
  std::vector<std::string> anchors;
};

Page ParseMarkdown(absl::string_view text);

// Whether a line of `block` ends a C statement or includes a header.
bool LooksLikeC(const CodeBlock& block);

// Whether `excerpt` is consecutive lines of `file`, indentation aside.
bool IsExcerpt(const std::vector<std::string>& excerpt, absl::string_view file);

}  // namespace osdkit::manual
