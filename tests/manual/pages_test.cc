#include <cstddef>
#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "absl/strings/strip.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "markdown.h"

namespace osdkit::manual {
namespace {

namespace fs = std::filesystem;

using ::testing::AnyOf;
using ::testing::ContainerEq;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::FieldsAre;
using ::testing::IsSupersetOf;

fs::path Root() { return OSDKIT_SOURCE_DIR; }

std::string Read(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::vector<fs::path> Pages() {
  std::vector<fs::path> pages;
  for (const auto& entry : fs::directory_iterator(Root())) {
    if (entry.path().extension() == ".md") pages.push_back(entry.path());
  }
  for (const char* folder : {"cmake", "compat", "docs", "examples"}) {
    for (const auto& entry :
         fs::recursive_directory_iterator(Root() / folder)) {
      if (entry.path().extension() == ".md") pages.push_back(entry.path());
    }
  }
  return pages;
}

// The changelog shows old code too, which nothing compiles.
std::vector<fs::path> PagesWithExcerpts() {
  std::vector<fs::path> pages = Pages();
  std::erase(pages, Root() / "CHANGELOG.md");
  return pages;
}

// A unity build compiles generated files, which include the real sources.
std::string CompiledSources() {
  const std::string commands = Read(OSDKIT_COMPILE_COMMANDS);
  std::string sources = commands;
  for (const absl::string_view entry :
       absl::StrSplit(commands, R"("file": ")")) {
    const std::string file(entry.substr(0, entry.find('"')));
    if (absl::StrContains(file, "/Unity/")) sources += Read(file);
  }
  return sources;
}

bool IsCompiled(const std::string& source) {
  // These have builds of their own: ./dev package, firmware and avr.
  for (const char* project :
       {"examples/app_testing/", "examples/standalone/", "examples/firmware/",
        "examples/flight_controller/", "examples/small/"}) {
    if (absl::StartsWith(source, project)) return true;
  }
  static const std::string kCompiled = CompiledSources();
  return absl::EndsWith(source, ".ino") || absl::EndsWith(source, ".h") ||
         absl::StrContains(kCompiled, absl::StrCat("/", source, "\""));
}

void ExpectQuotesItsSource(const CodeBlock& block) {
  ASSERT_NE(block.source, "") << "Put <!-- from PATH --> above this block.";
  ASSERT_TRUE(fs::is_regular_file(Root() / block.source)) << block.source;
  EXPECT_TRUE(IsExcerpt(block.lines, Read(Root() / block.source)))
      << "This block is not in " << block.source;
}

void ExpectResolves(const fs::path& page, const std::string& target) {
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(target, absl::MaxSplits('#', 1));
  const auto& [name, anchor] = parts;
  const fs::path file = name.empty() ? page : page.parent_path() / name;
  ASSERT_TRUE(fs::exists(file)) << file;
  if (!anchor.empty()) {
    EXPECT_THAT(ParseMarkdown(Read(file)).anchors, Contains(anchor));
  }
}

// As they are included, such as "osdkit/device.h".
std::set<std::string> PublicHeaders() {
  std::set<std::string> headers;
  for (const char* folder : {"adapters", "backends", "compat", "core"}) {
    for (const auto& entry :
         fs::recursive_directory_iterator(Root() / folder)) {
      const fs::path path = entry.path().lexically_relative(Root());
      if (path.extension() != ".h") continue;
      const std::pair<std::string, std::string> parts =
          absl::StrSplit(path.generic_string(), "/include/");
      if (absl::StartsWith(path.filename().string(), "Osdkit")) {
        headers.insert(path.filename().string());  // An Arduino library's.
      } else if (!parts.second.empty() &&
                 !absl::StrContains(parts.second, "internal/")) {
        headers.insert(parts.second);
      }
    }
  }
  return headers;
}

// What stands between backticks in the first column of a section's table.
std::set<std::string> FirstColumn(absl::string_view page,
                                  absl::string_view heading) {
  std::set<std::string> names;
  bool in_section = false;
  for (absl::string_view line : absl::StrSplit(page, '\n')) {
    if (absl::StartsWith(line, "#")) in_section = line == heading;
    if (!in_section || !absl::ConsumePrefix(&line, "|")) continue;
    const std::vector<std::string> pieces =
        absl::StrSplit(line.substr(0, line.find('|')), '`');
    for (std::size_t i = 1; i < pieces.size(); i += 2) names.insert(pieces[i]);
  }
  return names;
}

TEST(Pages, QuoteOnlyCodeThatIsCompiled) {
  int checked = 0;
  for (const fs::path& page : PagesWithExcerpts()) {
    for (const CodeBlock& block : ParseMarkdown(Read(page)).blocks) {
      const bool is_code = block.language == "c" || block.language == "cpp";
      if (!is_code && block.source.empty()) continue;
      SCOPED_TRACE(absl::StrCat(page.string(), ":", block.line));
      ExpectQuotesItsSource(block);
      EXPECT_TRUE(!is_code || IsCompiled(block.source)) << block.source;
      ++checked;
    }
  }
  EXPECT_GT(checked, 0);
}

// Or code could slip past the test above under another name.
TEST(Pages, FenceEachBlockAsWhatItIs) {
  for (const fs::path& page : PagesWithExcerpts()) {
    for (const CodeBlock& block : ParseMarkdown(Read(page)).blocks) {
      SCOPED_TRACE(absl::StrCat(page.string(), ":", block.line));
      if (block.language == "c") {
        EXPECT_THAT(block.source, EndsWith(".c"));
      } else if (block.language != "cpp") {
        EXPECT_THAT(block.language,
                    AnyOf("cmake", "console", "ini", "python", "sh", "text"));
        EXPECT_FALSE(LooksLikeC(block)) << "Fence it as c or cpp.";
      }
    }
  }
}

TEST(Pages, ListEveryPublicHeaderAndNoOther) {
  const std::set<std::string> headers = PublicHeaders();
  ASSERT_THAT(headers, IsSupersetOf({"osdkit/device.h", "Osdkit.h"}));
  EXPECT_THAT(
      FirstColumn(Read(Root() / "docs/architecture.md"), "## Public headers"),
      ContainerEq(headers));
}

TEST(Pages, HaveNoBrokenLink) {
  int checked = 0;
  for (const fs::path& page : Pages()) {
    for (const Link& link : ParseMarkdown(Read(page)).links) {
      if (absl::StrContains(link.target, "://")) continue;
      SCOPED_TRACE(absl::StrCat(page.string(), ":", link.line));
      ExpectResolves(page, link.target);
      ++checked;
    }
  }
  EXPECT_GT(checked, 0);
}

TEST(Pages, AreAllListedInTheReadme) {
  const std::string readme = Read(Root() / "README.md");
  for (const auto& entry : fs::directory_iterator(Root() / "docs")) {
    if (entry.path().extension() != ".md") continue;
    const std::string link = "(docs/" + entry.path().filename().string();
    EXPECT_TRUE(absl::StrContains(readme, link)) << entry.path();
  }
}

TEST(Markdown, FindsBlocksLinksAndAnchors) {
  const Page page = ParseMarkdown(
      "## `Flush()` and co\n"
      "See [this](a.md#b), not `f[0](x)`.\n"
      "<!-- from a.cc -->\n"
      "```cpp\n"
      "#include g[0](y)\n"
      "```\n"
      "```sh\n"
      "```\n");
  EXPECT_THAT(page.anchors, ElementsAre("flush-and-co"));
  EXPECT_THAT(page.links, ElementsAre(FieldsAre(2, "a.md#b")));
  EXPECT_THAT(
      page.blocks,
      ElementsAre(FieldsAre(4, "cpp", "a.cc", ElementsAre("#include g[0](y)")),
                  FieldsAre(7, "sh", "", ElementsAre())));
}

TEST(Markdown, FindsBlocksThatAreIndentedOrFencedByTildes) {
  EXPECT_THAT(ParseMarkdown("Prose\n"
                            "    that goes on\n"
                            "\n"
                            "    a();\n"
                            "~~~\n"
                            "b();\n"
                            "~~~\n")
                  .blocks,
              ElementsAre(FieldsAre(4, "", "", ElementsAre("a();")),
                          FieldsAre(5, "", "", ElementsAre("b();"))));
}

TEST(Markdown, TellsCFromShell) {
  EXPECT_TRUE(LooksLikeC({.lines = {"osd.Clear();  // first"}}));
  EXPECT_TRUE(LooksLikeC({.lines = {"#include <Osdkit.h>"}}));
  EXPECT_FALSE(LooksLikeC({.lines = {"while sleep 1; do", "# a comment"}}));
}

TEST(Markdown, AnExcerptIsWholeConsecutiveLines) {
  constexpr absl::string_view kFile = "{\n  a();\n  b();\n  c();\n}\n";
  EXPECT_TRUE(IsExcerpt({"a();", "b();"}, kFile));
  EXPECT_FALSE(IsExcerpt({"a();", "c();"}, kFile));
  EXPECT_FALSE(IsExcerpt({"a("}, kFile));
  EXPECT_FALSE(IsExcerpt({}, kFile));
}

}  // namespace
}  // namespace osdkit::manual
