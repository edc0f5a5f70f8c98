#include "osdkit/text.h"

#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include "gtest/gtest.h"
#include "osdkit/charset.h"
#include "osdkit/internal/utf8.h"

namespace osdkit {
namespace {

using std::chrono::seconds;

TEST(Text, JoinsStringsCharactersAndIntegers) {
  EXPECT_EQ(Text("ALT ", -120, 'M').view(), "ALT -120M");
  EXPECT_EQ(Text(0, " ", std::uint8_t{200}).view(), "0 200");
  EXPECT_EQ(Text(std::numeric_limits<std::int64_t>::min()).view(),
            "-9223372036854775808");
  EXPECT_EQ(Text(std::numeric_limits<std::uint64_t>::max()).view(),
            "18446744073709551615");
}

TEST(Text, PrintsEveryTypeOfCharacterAsItself) {
  EXPECT_EQ(Text(U'°', u'Ж', L'←', u8'x', U'🔋').view(), "°Ж←x🔋");
  for (const char32_t none : {char32_t{0xD800}, char32_t{0x11'0000}}) {
    const Text text("A", none, "B");
    EXPECT_EQ(text.view(), "A");
    EXPECT_TRUE(text.overflowed());
  }
  EXPECT_EQ(BasicText<3>("AB", U'°').view(), "AB");
}

TEST(Text, PrintsWhatConvertsToAnIntegerAsANumber) {
  enum Mode : std::uint8_t { kCruise = 65 };
  const std::atomic<int> count = 65;
  const std::atomic<std::uint8_t> byte = 66;
  const std::atomic<std::uint64_t> largest = UINT64_MAX;
  const std::atomic<char> letter = 'C';
  const volatile short shared = -67;
  EXPECT_EQ(Text(count, " ", byte, " ", kCruise, " ", shared, letter).view(),
            "65 66 65 -67C");
  EXPECT_EQ(Text(largest).view(), "18446744073709551615");
}

TEST(Text, StaysInsideAFullArrayAndStopsAtANullPointer) {
  const struct {
    char name[4] = {'Q', 'U', 'A', 'D'};
    char next[4] = "XYZ";
  } craft;
  EXPECT_EQ(Text(craft.name, craft.next).view(), "QUADXYZ");
  const char* const none = nullptr;
  EXPECT_TRUE(Text("A", none).overflowed());
}

TEST(Text, PadsNumbersAndNeverCutsThem) {
  EXPECT_EQ(Text(Number{-7, {.width = 4}}).view(), "  -7");
  EXPECT_EQ(Text(Number{-7, {.width = 4, .zero_pad = true}}).view(), "-007");
  EXPECT_EQ(Text(Number{7, {.plus_sign = true}}).view(), "+7");
  EXPECT_EQ(Text(Number{12345, {.width = 2}}).view(), "12345");
}

TEST(Text, WritesFixedPoint) {
  EXPECT_EQ(Text(Fixed{1680, 2}).view(), "16.80");
  EXPECT_EQ(Text(Fixed{-5, 2}).view(), "-0.05");
  EXPECT_EQ(Text(Fixed{0, 1, {.width = 5}}).view(), "  0.0");
  EXPECT_EQ(Text(Fixed{1, 18}).view(), "0.000000000000000001");
  EXPECT_TRUE(Text(Fixed{1, 19}).overflowed());
  EXPECT_TRUE(Text(Fixed{1, -1}).overflowed());
}

TEST(Text, WritesTimes) {
  EXPECT_EQ(Text(MinutesSeconds{seconds(65)}).view(), "01:05");
  EXPECT_EQ(Text(MinutesSeconds{seconds(6001)}).view(), "100:01");
  EXPECT_EQ(Text(MinutesSeconds{seconds(-9)}).view(), "-00:09");
  EXPECT_EQ(Text(HoursMinutesSeconds{seconds(86'399)}).view(), "23:59:59");
  EXPECT_EQ(Text(HoursMinutesSeconds{seconds::min()}).view(),
            "-2562047788015215:30:08");
}

TEST(Text, LeavesOutAWholePieceThatDoesNotFitAndAllAfterIt) {
  BasicText<6> text("V ", Number{-1234, {.width = 5}}, "!");
  EXPECT_EQ(text.view(), "V ");
  EXPECT_TRUE(text.overflowed());
  EXPECT_EQ(text.Append("X").view(), "V ");
  EXPECT_TRUE(Text(Number{1, {.width = 2'000'000'000}}).overflowed());
}

TEST(Utf8, EncodesAndDecodesTheEndsOfEveryLength) {
  const std::pair<std::string_view, char32_t> cases[] = {
      {"\x7F", 0x7F},
      {"\xC2\x80", 0x80},
      {"\xDF\xBF", 0x7FF},
      {"\xE0\xA0\x80", 0x800},
      {"\xEF\xBF\xBF", 0xFFFF},
      {"\xF0\x90\x80\x80", 0x10000},
      {"\xF4\x8F\xBF\xBF", 0x10FFFF}};
  for (auto [text, character] : cases) {
    EXPECT_EQ(internal::Utf8Of(character).view(), text);
    EXPECT_EQ(internal::TakeCharacter(text), character);
    EXPECT_TRUE(text.empty());
  }
}

TEST(Utf8, RefusesStrayOverlongCutAndSurrogateForms) {
  for (std::string_view text :
       {"\x80", "\xC0\xAF", "\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF",
        "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\xC3(", "\xFF"}) {
    EXPECT_EQ(internal::TakeCharacter(text), internal::kInvalidCharacter);
  }
}

TEST(Charset, TheFactoryFontFollowsTheDatasheetsTable) {
  const std::u32string_view table =
      U" 1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
      U"().?;:,'/\"-<>@";
  for (int code = 0; code < std::ssize(table); ++code) {
    EXPECT_EQ(kFactoryCharset.Find(table[code]), Glyph{} + code) << code;
    EXPECT_EQ(kFactoryCharset.CharacterOf(Glyph{} + code), table[code]);
  }
  EXPECT_EQ(kFactoryCharset.CharacterOf(Glyph{0x4D}), std::nullopt);
}

TEST(Charset, TheMs6469FollowsItsRomAndDrawsOAsZero) {
  const std::u32string_view table =
      U"0123456789:<>-., ABCDEFGHIJKLMN?PQRSTUVWXYZ";
  for (int code = 0; code < std::ssize(table); ++code) {
    if (table[code] == '?') continue;
    EXPECT_EQ(kMs6469Charset.Find(table[code]), Glyph{} + code) << code;
  }
  EXPECT_EQ(kMs6469Charset.Find('O'), Glyph{0x00});
  EXPECT_EQ(kMs6469Charset.Find('?'), std::nullopt);
}

TEST(Charset, FallsBackToUpperCaseBaseLettersAndPlainPunctuation) {
  EXPECT_EQ(kAsciiCharset.FindNearest(U'é'), Glyph{'e'});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'Ł'), Glyph{'L'});
  EXPECT_EQ(kUpperAsciiCharset.FindNearest(U'z'), Glyph{'Z'});
  EXPECT_EQ(kUpperAsciiCharset.FindNearest(U'ž'), Glyph{'Z'});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'—'), Glyph{'-'});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'’'), Glyph{'\''});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'\u00A0'), Glyph{' '});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'ſ'), Glyph{'s'});
  EXPECT_EQ(kAsciiCharset.FindNearest(U'電'), std::nullopt);
}

TEST(Charset, ARangePastTheLastCodeDoesNotWrapToARealGlyph) {
  constexpr CharRange kRanges[] = {{U'A', Glyph{0xFFFF}, 2}};
  EXPECT_EQ(Charset(kRanges, Glyph{1}, Glyph{2}).Find(U'B'), Glyph{0xFFFF});
}

TEST(Charset, AUsersRangesMayComeInAnyOrder) {
  constexpr CharRange kRanges[] = {
      {U'А', Glyph{0x120}, 32}, {U'É', Glyph{9}}, {U'E', Glyph{5}}};
  const Charset charset(kRanges, Glyph{1}, Glyph{2});
  EXPECT_EQ(charset.FindNearest(U'б'), Glyph{0x121});
  EXPECT_EQ(charset.FindNearest(U'é'), Glyph{9});
  EXPECT_EQ(charset.FindNearest(U'è'), Glyph{5});
  EXPECT_EQ(charset.Find(U' '), Glyph{1});
  EXPECT_EQ(charset.highest_glyph(), Glyph{0x13F});
}

}  // namespace
}  // namespace osdkit
