#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/string_view.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "markdown.h"

namespace osdkit::manual {
namespace {

namespace fs = std::filesystem;

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::FieldsAre;

fs::path Root() { return OSDKIT_SOURCE_DIR; }

std::string Read(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::vector<fs::path> Pages() {
  std::vector<fs::path> pages = {Root() / "README.md"};
  for (const char* folder : {"compat", "docs", "examples"}) {
    for (const auto& entry :
         fs::recursive_directory_iterator(Root() / folder)) {
      if (entry.path().extension() == ".md") pages.push_back(entry.path());
    }
  }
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
        "examples/flight_controller/"}) {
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

TEST(Pages, QuoteOnlyCodeThatIsCompiled) {
  int checked = 0;
  for (const fs::path& page : Pages()) {
    for (const CodeBlock& block : ParseMarkdown(Read(page)).blocks) {
      const bool is_cpp = block.language == "cpp" || block.language == "c++";
      if (!is_cpp && block.source.empty()) continue;
      SCOPED_TRACE(absl::StrCat(page.string(), ":", block.line));
      ExpectQuotesItsSource(block);
      EXPECT_TRUE(!is_cpp || IsCompiled(block.source)) << block.source;
      ++checked;
    }
  }
  EXPECT_GT(checked, 0);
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

TEST(Markdown, AnExcerptIsWholeConsecutiveLines) {
  constexpr absl::string_view kFile = "{\n  a();\n  b();\n  c();\n}\n";
  EXPECT_TRUE(IsExcerpt({"a();", "b();"}, kFile));
  EXPECT_FALSE(IsExcerpt({"a();", "c();"}, kFile));
  EXPECT_FALSE(IsExcerpt({"a("}, kFile));
  EXPECT_FALSE(IsExcerpt({}, kFile));
}

}  // namespace
}  // namespace osdkit::manual
