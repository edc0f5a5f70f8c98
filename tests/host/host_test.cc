#include <fcntl.h>

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "osdkit/absl_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/input_file.h"
#include "osdkit/internal/line_reader.h"
#include "osdkit/internal/output_file.h"
#include "osdkit/internal/text_decoder.h"
#include "scratch.h"

namespace osdkit::internal {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr FileKind kNote = {.name = "note", .max_bytes = kMiB};

std::string MessageOf(const absl::Status& status) {
  return absl::StrCat(status.message());
}

// Every line, and then the error if there is one.
std::vector<std::string> LinesOf(std::string_view bytes,
                                 const FileKind& kind = kNote) {
  absl::StatusOr<LineReader> reader = LineReader::FromMemory("f", bytes, kind);
  if (!reader.ok()) return {MessageOf(reader.status())};
  std::vector<std::string> lines;
  while (const auto line = reader->Next()) lines.emplace_back(*line);
  if (!reader->status().ok()) lines.emplace_back(reader->status().message());
  return lines;
}

template <typename Unit>
std::string Encode(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (size_t i = 0; i < sizeof(Unit); ++i) {
      const size_t place = big_endian ? sizeof(Unit) - 1 - i : i;
      bytes.push_back(static_cast<char>(unit >> (8 * place)));
    }
  }
  return bytes;
}

TEST(ToAbslStatusTest, KeepsTheMessageAndTellsWhoIsAtFault) {
  EXPECT_EQ(ToAbslStatus(Status()), absl::OkStatus());
  EXPECT_EQ(ToAbslStatus(Status(Cause::kNoChip, "no chip on SPI1")),
            absl::UnavailableError("no chip on SPI1"));
  EXPECT_TRUE(absl::IsOutOfRange(ToAbslStatus(Cause::kOffGrid)));
  EXPECT_TRUE(absl::IsUnimplemented(ToAbslStatus(Cause::kFontIsRom)));
  EXPECT_TRUE(absl::IsFailedPrecondition(ToAbslStatus(Cause::kBusy)));
  EXPECT_TRUE(absl::IsInvalidArgument(ToAbslStatus(Cause::kInvalidUtf8)));
  EXPECT_TRUE(absl::IsDeadlineExceeded(ToAbslStatus(Cause::kTimeout)));
  EXPECT_TRUE(absl::IsDataLoss(ToAbslStatus(Cause::kVerifyFailed)));
}

TEST(HostTextTest, TrimsSpacesCopiedFromWebPages) {
  EXPECT_EQ(Trim(" \t\u00A0a b\u200B \u3000"), "a b");
  EXPECT_EQ(Trim("à"), "à");  // Ends in the no-break space's last byte.
}

TEST(HostTextTest, EscapesWhatWouldSteerATerminal) {
  EXPECT_EQ(EscapeForTerminal("\x1B[2J\n\xC2\x9B\xE2\x80\xAE"),
            R"(\x1B[2J\x0A\u009B\u202E)");
  EXPECT_EQ(EscapeForTerminal("caf\xE9 \xE4\xB8"), R"(caf\xE9 \xE4\xB8)");
  EXPECT_EQ(EscapeForTerminal("Высота 电池 🚁"), "Высота 电池 🚁");
  EXPECT_EQ(Quote("Высота", 3), "\"Выс...\"");
  EXPECT_EQ(Quote("caf\xE9", 3), "\"caf...\" (not UTF-8)");
}

TEST(LineReaderTest, TakesEveryLineEnd) {
  EXPECT_THAT(LinesOf("a\nb\r\nc\r\rd"), ElementsAre("a", "b", "c", "", "d"));
  EXPECT_THAT(LinesOf("a\r\n"), ElementsAre("a"));
  EXPECT_THAT(LinesOf("a\r\n\x1A"), ElementsAre("a"));
}

TEST(LineReaderTest, TakesWhatAByteOrderMarkNames) {
  const auto expected = ElementsAre("altitude", "Ж 🚁");
  EXPECT_THAT(LinesOf("\uFEFFaltitude\r\nЖ 🚁\r\n"), expected);
  for (const bool big : {false, true}) {
    EXPECT_THAT(LinesOf(Encode<char16_t>(u"\uFEFFaltitude\r\nЖ 🚁", big)),
                expected);
    EXPECT_THAT(LinesOf(Encode<char32_t>(U"\uFEFFaltitude\nЖ 🚁", big)),
                expected);
  }
}

TEST(LineReaderTest, RefusesUtf16WithoutAMark) {
  for (const bool big : {false, true}) {
    EXPECT_THAT(LinesOf(Encode<char16_t>(u"altitude\r\nЖ 🚁", big)),
                ElementsAre(HasSubstr("f:1: is not UTF-8")));
  }
}

TEST(LineReaderTest, ABrokenCodeUnitSpoilsOnlyItself) {
  EXPECT_THAT(LinesOf("\xFF\xFE\x3D\xD8\n\0\x81\xDEz\0\x3D\xD8"s),
              ElementsAre("\uFFFD", "\uFFFDz\uFFFD"));
}

TEST(TextDecoderTest, TakesAPipeByteByByte) {
  for (const std::string& bytes :
       {"Ж 🚁"s, "\uFEFFЖ 🚁"s, Encode<char16_t>(u"\uFEFFЖ 🚁", false),
        Encode<char32_t>(U"\uFEFFЖ 🚁", false)}) {
    TextDecoder decoder;
    std::string text;
    for (const char& byte : bytes) decoder.Append({&byte, 1}, text);
    EXPECT_EQ(text, "Ж 🚁");
  }
  EXPECT_EQ(DecodeText("\xFF"), "\xFF");
}

TEST(LineReaderTest, JoinsWhatThePiecesOfAFileSplit) {
  constexpr FileKind kLongLines = {.max_line_bytes = kMiB};
  for (size_t length = 64 * kKiB - 3; length <= 64 * kKiB; ++length) {
    const std::string line(length, 'x');
    EXPECT_TRUE(LinesOf(line + "\r\ny", kLongLines) ==
                std::vector<std::string>({line, "y"}));
    const std::u16string wide = u"\uFEFF" + std::u16string(length, u'x') + u"🚁";
    EXPECT_TRUE(LinesOf(Encode<char16_t>(wide, false), kLongLines) ==
                std::vector<std::string>({line + "🚁"}));
  }
}

TEST(LineReaderTest, NamesTheLineAndCanGiveItAgain) {
  LineReader reader = *LineReader::FromMemory("a\tb", "one\ntwo\n", kNote);
  EXPECT_EQ(reader.Next(), "one");
  EXPECT_EQ(reader.Next(), "two");
  reader.Unread();
  EXPECT_EQ(reader.Next(), "two");
  EXPECT_EQ(MessageOf(reader.Error("bad")), R"(a\x09b:2: bad)");
  EXPECT_EQ(reader.Next(), std::nullopt);
}

TEST(LineReaderTest, RefusesWhatIsNotItsKindOfFile) {
  EXPECT_THAT(LinesOf(""), ElementsAre("f: the file is empty"));
  EXPECT_THAT(LinesOf("\uFEFF"), ElementsAre("f: the file is empty"));
  EXPECT_THAT(LinesOf("\n\n<!DOCTYPE html>\n<p>"),
              ElementsAre(HasSubstr("is a web page (HTML), not a note")));
  EXPECT_THAT(LinesOf(Encode<char16_t>(u"\uFEFF<HTML lang=en>", false)),
              ElementsAre(HasSubstr("web page")));
  EXPECT_THAT(LinesOf("version https://git-lfs.example/spec/v1\n"),
              ElementsAre(HasSubstr("Git LFS pointer")));
  EXPECT_THAT(LinesOf("PK\x03\x04"), ElementsAre(HasSubstr("archive")));
  EXPECT_THAT(LinesOf("\177ELF\2\1\1\0\0\0\0"s),
              ElementsAre(HasSubstr("binary data")));
  EXPECT_THAT(LinesOf("abc\nabcd\n", {.max_line_bytes = 3}),
              ElementsAre("abc", HasSubstr("f:2: the line is longer")));
}

class FileTest : public testing::Test {
 protected:
  std::string Path(const char* name) const { return folder_.Path(name); }
  std::string Read(const char* name) const {
    const absl::StatusOr<std::string> bytes = ReadFile(Path(name), kNote);
    return bytes.ok() ? *bytes : MessageOf(bytes.status());
  }
  auto FileCount() const {
    return std::distance(fs::directory_iterator(Path(".")), {});
  }

 private:
  const test::Scratch folder_;
};

TEST_F(FileTest, RefusalsNameTheFileAndTheCause) {
  EXPECT_THAT(Read("none"), HasSubstr("none: cannot read: No such file"));
  EXPECT_THAT(Read("."), HasSubstr("is a folder, not a note"));
  std::ofstream(Path("huge")).put('x');
  fs::resize_file(Path("huge"), kMiB + 1);
  EXPECT_THAT(Read("huge"), HasSubstr("size limit for a note is 1 MiB"));
  fs::resize_file(Path("huge"), kMiB);
  EXPECT_EQ(Read("huge").size(), kMiB);
}

TEST_F(FileTest, AnEndlessStreamMeetsTheSizeLimit) {
  EXPECT_THAT(MessageOf(ReadFile("/dev/zero", kNote).status()),
              HasSubstr("too large"));
}

TEST_F(FileTest, AnAbandonedOutputLeavesTheOldFileAndNothingElse) {
  ASSERT_TRUE(WriteFile(Path("out"), "old").ok());
  {
    OutputFile output = *OutputFile::Create(Path("out"));
    output.stream() << "new" << std::flush;
  }
  EXPECT_EQ(Read("out"), "old");
  EXPECT_EQ(FileCount(), 1);
}

TEST_F(FileTest, ReplacingKeepsLinksAndPermissions) {
  constexpr fs::perms kPrivate = fs::perms::owner_read | fs::perms::owner_write;
  ASSERT_TRUE(WriteFile(Path("real"), "older and longer").ok());
  fs::permissions(Path("real"), kPrivate);
  fs::create_symlink("real", Path("link"));
  ASSERT_TRUE(WriteFile(Path("link"), "new").ok());
  EXPECT_TRUE(fs::is_symlink(Path("link")));
  EXPECT_EQ(Read("real"), "new");
  EXPECT_EQ(fs::status(Path("real")).permissions(), kPrivate);
  EXPECT_EQ(FileCount(), 2);
}

TEST_F(FileTest, AnOpenDescriptorIsWrittenInPlace) {
  ASSERT_TRUE(WriteFile(Path("log"), "first ").ok());
  const int descriptor = open(Path("log").c_str(), O_WRONLY | O_APPEND);
  EXPECT_TRUE(WriteFile("/dev/fd/" + std::to_string(descriptor), "next").ok());
  close(descriptor);
  EXPECT_EQ(Read("log"), "first next");
}

TEST_F(FileTest, WriteErrorsNameTheCause) {
  EXPECT_THAT(MessageOf(WriteFile(Path("no/out"), "x")),
              HasSubstr("no/out: cannot write: No such file"));
  EXPECT_THAT(MessageOf(WriteFile(Path("."), "x")), HasSubstr("directory"));
  EXPECT_THAT(MessageOf(WriteFile("/dev/full", "x")), HasSubstr("No space"));
}

}  // namespace
}  // namespace osdkit::internal
