#include "osdkit/fonts/charset_source.h"

#include <string>
#include <utility>

#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "scratch.h"

namespace osdkit::fonts {
namespace {

// Each range as CHARACTER>GLYPH*COUNT, the blank and the placeholder; or the
// error.
std::string Spelt(const absl::StatusOr<CharsetTable>& table) {
  if (!table.ok()) return std::string(table.status().message());
  std::string text;
  for (const CharRange& range : table->ranges) {
    absl::StrAppendFormat(&text, "%X>%X*%d ", uint32_t{range.first},
                          CodeOf(range.glyph), range.count);
  }
  return text + CodeName(table->blank) + " " + CodeName(table->placeholder);
}

TEST(CharsetList, TakesRangesStringsAndSigns) {
  for (const auto& [list, spelt] : {
           std::pair("A-Z=0B", "20>0*1 41>B*26 00 00"),
           {"1234567890=1, a-c=0x25,", "20>0*1 30>A*1 31>1*9 61>25*3 00 00"},
           {",=45,==3D,?-=F0", "20>0*1 2C>45*1 2D>F1*1 3D>3D*1 3F>F0*1 00 F0"},
           {" -~=20", "20>20*95 20 3F"},
           {"0=0, =FF", "20>FF*1 30>0*1 FF FF"},
           {"u+0410-U+042F=1E0,°=7F", "20>0*1 B0>7F*1 410>1E0*32 00 00"},
       }) {
    EXPECT_EQ(Spelt(ParseCharsetList(list)), spelt) << list;
  }
}

TEST(CharsetList, IsRefusedWithTheCause) {
  for (const auto& [list, cause] : {
           std::pair("A-Z", "\"A-Z\": expected characters and a code"),
           {"A=1,B=", "\"B=\": expected"},
           {"Z-A=1", "backwards"},
           {"A-Z=1F0", "00 to 1FF"},
           {"A=-1", "00 to 1FF"},
           {"A-C=1,B=9", "B (U+0042) is listed twice"},
           {"0-9=0", "both the blank and 0"},
           {"\xE9=1", "not UTF-8"},
           {"U+XYZ=1", "is not a range"},
       }) {
    EXPECT_THAT(Spelt(ParseCharsetList(list)), testing::HasSubstr(cause));
  }
}

TEST(CharsetHeader, IsReadBackUnlessItIsDamaged) {
  const CharsetTable table = ParseCharsetList("A-Z=0B,?=42,电=1FF").value();
  const std::string header = EncodeCharset(table, "panel.hpp").value();
  const test::Scratch folder;
  const auto read = [&folder](const std::string& text) {
    folder.Write("panel.hpp", text);
    return Spelt(LoadCharset(folder.Path("panel.hpp")));
  };
  EXPECT_EQ(read(header), Spelt(table));
  EXPECT_EQ(read(absl::StrReplaceAll(header, {{"\n", " // Mine.\r\n"}})),
            Spelt(table));
  for (const std::string& damaged :
       {header + header, header.substr(0, header.size() - 9),
        absl::StrReplaceAll(header, {{"511", "512"}}),
        absl::StrReplaceAll(header, {{", 26}", ", 600}"}})}) {
    EXPECT_THAT(read(damaged), testing::HasSubstr("expected one charset"));
  }
}

}  // namespace
}  // namespace osdkit::fonts
