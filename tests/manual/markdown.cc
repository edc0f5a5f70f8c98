#include "markdown.h"

#include <cmark.h>

#include <algorithm>
#include <memory>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace osdkit::manual {
namespace {

std::string SourceNamedBy(cmark_node* node) {
  if (cmark_node_get_type(node) != CMARK_NODE_HTML_BLOCK) return "";
  absl::string_view html =
      absl::StripAsciiWhitespace(cmark_node_get_literal(node));
  const bool names_one = absl::ConsumePrefix(&html, "<!-- from ") &&
                         absl::ConsumeSuffix(&html, " -->");
  return names_one ? std::string(html) : "";
}

std::string AnchorOf(cmark_node* node) {
  std::string anchor;
  for (const char c : absl::NullSafeStringView(cmark_node_get_literal(node))) {
    if (absl::ascii_isalnum(c) || c == '-' || c == '_') {
      anchor += absl::ascii_tolower(c);
    } else if (c == ' ') {
      anchor += '-';
    }
  }
  for (cmark_node* child = cmark_node_first_child(node); child != nullptr;
       child = cmark_node_next(child)) {
    anchor += AnchorOf(child);
  }
  return anchor;
}

void AddTree(cmark_node* node, Page& page) {
  for (; node != nullptr; node = cmark_node_next(node)) {
    const int line = cmark_node_get_start_line(node);
    if (cmark_node_get_type(node) == CMARK_NODE_HEADING) {
      page.anchors.push_back(AnchorOf(node));
    } else if (const char* target = cmark_node_get_url(node)) {
      page.links.push_back({line, target});
    } else if (const char* language = cmark_node_get_fence_info(node)) {
      page.blocks.push_back(
          {line, language, SourceNamedBy(cmark_node_previous(node)),
           absl::StrSplit(cmark_node_get_literal(node), '\n')});
      page.blocks.back().lines.pop_back();  // What follows the last newline.
    }
    AddTree(cmark_node_first_child(node), page);
  }
}

}  // namespace

Page ParseMarkdown(absl::string_view text) {
  const std::unique_ptr<cmark_node, decltype(&cmark_node_free)> document(
      cmark_parse_document(text.data(), text.size(), CMARK_OPT_DEFAULT),
      cmark_node_free);
  Page page;
  AddTree(document.get(), page);
  return page;
}

bool LooksLikeC(const CodeBlock& block) {
  return std::any_of(
      block.lines.begin(), block.lines.end(), [](absl::string_view line) {
        line = absl::StripAsciiWhitespace(line.substr(0, line.find(" //")));
        return absl::EndsWith(line, ";") || absl::StartsWith(line, "#include");
      });
}

bool IsExcerpt(const std::vector<std::string>& excerpt,
               absl::string_view file) {
  const std::vector<absl::string_view> lines = absl::StrSplit(file, '\n');
  const auto same = [](absl::string_view a, absl::string_view b) {
    return absl::StripAsciiWhitespace(a) == absl::StripAsciiWhitespace(b);
  };
  return !excerpt.empty() &&
         std::search(lines.begin(), lines.end(), excerpt.begin(), excerpt.end(),
                     same) != lines.end();
}

}  // namespace osdkit::manual
