#include "markdown.h"

#include <algorithm>
#include <cstddef>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"

namespace osdkit::manual {
namespace {

std::string SourceNamedBy(absl::string_view line) {
  const bool names_one = absl::ConsumePrefix(&line, "<!-- from ") &&
                         absl::ConsumeSuffix(&line, " -->");
  return names_one ? std::string(line) : "";
}

std::string AnchorOf(absl::string_view heading) {
  std::string anchor;
  for (const char c : heading.substr(heading.find(' ') + 1)) {
    if (absl::ascii_isalnum(c) || c == '-' || c == '_') {
      anchor += absl::ascii_tolower(c);
    } else if (c == ' ') {
      anchor += '-';
    }
  }
  return anchor;
}

void AddLinks(absl::string_view text, int line, std::vector<Link>& links) {
  bool in_code = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '`') in_code = !in_code;
    absl::string_view rest = text.substr(i);
    if (!in_code && absl::ConsumePrefix(&rest, "](")) {
      links.push_back(
          {line, std::string(rest.substr(0, rest.find_first_of(") ")))});
    }
  }
}

std::ptrdiff_t CharactersIn(absl::string_view utf8) {
  return std::count_if(utf8.begin(), utf8.end(),
                       [](char byte) { return (byte & 0xC0) != 0x80; });
}

void AddProse(absl::string_view text, int line, Page& page) {
  if (absl::StartsWith(text, "#")) page.anchors.push_back(AnchorOf(text));
  AddLinks(text, line, page.links);
  std::ptrdiff_t width = CharactersIn(text);
  for (const Link& link : page.links) {
    if (link.line == line) width -= CharactersIn(link.target);
  }
  if (width > kProseWidth && !absl::StartsWith(text, "|")) {
    page.wide_lines.push_back(line);
  }
}

}  // namespace

Page ParseMarkdown(absl::string_view text) {
  Page page;
  bool in_block = false;
  int number = 0;
  absl::string_view previous;
  for (const absl::string_view whole : absl::StrSplit(text, '\n')) {
    ++number;
    absl::string_view line = absl::StripAsciiWhitespace(whole);
    const bool indented =
        absl::StartsWith(whole, "    ") || absl::StartsWith(whole, "\t");
    if (absl::ConsumePrefix(&line, "```") ||
        absl::ConsumePrefix(&line, "~~~")) {
      in_block = !in_block;
      if (in_block) {
        page.blocks.push_back(
            {number, std::string(line), SourceNamedBy(previous), {}});
      }
    } else if (in_block) {
      page.blocks.back().lines.emplace_back(line);
    } else if (indented && previous.empty() && !line.empty()) {
      page.blocks.push_back({number, "", "", {std::string(line)}});
    } else {
      AddProse(whole, number, page);
    }
    previous = absl::StripAsciiWhitespace(whole);
  }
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
