#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "characters.h"
#include "osdkit/internal/double_rows.h"
#include "osdkit/internal/golden_file.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"
#include "osdkit/internal/utf8.h"

namespace osdkit::internal::kit {
namespace {

constexpr FileKind kGoldenFile = {.name = "golden screen",
                                  .max_bytes = 4 * kMiB};
constexpr int kLongestSide = 255;

using Words = std::vector<std::string>;

Words WordsOf(std::string_view line) {
  const std::string text = absl::StrReplaceAll(
      absl::AsciiStrToLower(ToAbsl(line)), {{"\u00A0", " "}});
  return absl::StrSplit(text, absl::ByAnyChar(" \t"), absl::SkipEmpty());
}

std::optional<int> NumberOf(std::string_view word, int base = 10) {
  int number = 0;
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, number, base);
  if (error != std::errc() || stop != end || number < 0) return std::nullopt;
  return number;
}

bool IsBorder(std::string_view line) {
  return line.size() >= 3 && line.front() == '+' &&
         line.find_first_not_of('-', 1) == line.size() - 1 &&
         line.back() == '+';
}

class GoldenParser {
 public:
  explicit GoldenParser(LineReader reader) : reader_(std::move(reader)) {}

  absl::StatusOr<Expectation> Parse() && {
    OSDKIT_RETURN_IF_ERROR(ParseVersion());
    OSDKIT_RETURN_IF_ERROR(ParseFrame());
    while (const std::optional<std::string_view> line = NextLine()) {
      OSDKIT_RETURN_IF_ERROR(ParseNote(*line));
    }
    OSDKIT_RETURN_IF_ERROR(reader_.status());
    return Expectation{.cells = std::move(cells_), .grid = grid_};
  }

 private:
  // The next line that is neither blank nor a comment, trimmed.
  std::optional<std::string_view> NextLine() {
    while (const std::optional<std::string_view> line = reader_.Next()) {
      const std::string_view text = Trim(*line);
      if (!text.empty() && text.front() != '#') return text;
    }
    return std::nullopt;
  }

  absl::StatusOr<std::string_view> NeedLine(std::string_view what) {
    if (const std::optional<std::string_view> line = NextLine()) return *line;
    OSDKIT_RETURN_IF_ERROR(reader_.status());
    return reader_.FileError(Describe("the file ends before ", what));
  }

  absl::Status Expected(std::string_view what, std::string_view line) const {
    return reader_.Error(Describe("expected ", what, ", found ", Quote(line)));
  }

  absl::Status ParseVersion() {
    const std::string first =
        Describe('"', kGoldenMagic, " ", kGoldenVersion, '"');
    OSDKIT_ASSIGN_OR_RETURN(const std::string_view line, NeedLine(first));
    Words words = WordsOf(line);
    if (words.empty()) return Expected(first, line);
    const std::optional<int> version = NumberOf(words.back());
    words.pop_back();
    if (!version || words != WordsOf(kGoldenMagic)) {
      return Expected(first, line);
    }
    if (version == kGoldenVersion) return absl::OkStatus();
    return reader_.Error(Describe("the file has format version ", *version,
                                  ", and this osdkit reads version ",
                                  kGoldenVersion));
  }

  absl::Status ParseFrame() {
    OSDKIT_ASSIGN_OR_RETURN(std::string_view line, NeedLine("the screen"));
    if (!IsBorder(line)) return Expected("a border like +---+", line);
    const std::string border(line);
    grid_.cols = static_cast<int>(border.size()) - 2;
    for (;;) {
      OSDKIT_ASSIGN_OR_RETURN(line, NeedLine("the screen's lower border"));
      if (line == border && grid_.rows > 0) return absl::OkStatus();
      if (grid_.rows == kLongestSide || grid_.cols > kLongestSide) {
        return reader_.Error("a screen has at most 255 rows and columns");
      }
      OSDKIT_RETURN_IF_ERROR(ParseRow(line));
    }
  }

  absl::Status ParseRow(std::string_view line) {
    if (line.size() < 2 || line.front() != '|' || line.back() != '|') {
      return Expected("a row between two '|', or a border like the first",
                      line);
    }
    const int row = grid_.rows++;
    row_starts_.push_back(cells_.size());
    int cols = 0;
    for (line = line.substr(1, line.size() - 2); !line.empty(); ++cols) {
      OSDKIT_ASSIGN_OR_RETURN(const char32_t character, TakeCell(line));
      cells_.push_back(
          {.at = {row, cols}, .character = character, .style = Style()});
    }
    if (cols == grid_.cols) return absl::OkStatus();
    if (cols != grid_.cols / 2 || row >= kMostDoubleRows) {
      return reader_.Error(Describe("the row has ", Count(cols, "cell"),
                                    ", and the border ", grid_.cols));
    }
    grid_.double_rows |= 1U << row;
    return absl::OkStatus();
  }

  absl::StatusOr<char32_t> TakeCell(std::string_view& text) const {
    const std::string_view before = text;
    const char32_t character = TakeCharacter(text);
    if (character == kInvalidCharacter) {
      return reader_.Error("the row is not UTF-8; save it as UTF-8");
    }
    // Copying from a web page leaves these.
    if (character == U'\u00A0') return U' ';
    if (Printable(character) == character) return character;
    return reader_.Error(Describe(
        "no cell can hold ",
        Quote(before.substr(0, before.size() - text.size())),
        "; use spaces for tabs, and letters with their accents built in"));
  }

  // "row 3 col 4-9 blink invert", or "row 3 col 4 glyph 1A0".
  absl::Status ParseNote(std::string_view line) {
    const Words words = WordsOf(line);
    if (words.size() < 5 || words[0] != "row" || words[2] != "col") {
      return Expected("a note like \"row 3 col 4-9 blink\"", line);
    }
    OSDKIT_ASSIGN_OR_RETURN(const absl::Span<WantedCell> cells,
                            CellsOf(words[1], words[3]));
    if (words[4] == "glyph") {
      return words.size() == 6 ? SetGlyph(words[5], cells)
                               : Expected("one code after \"glyph\"", line);
    }
    for (const std::string& word : absl::MakeSpan(words).subspan(4)) {
      OSDKIT_RETURN_IF_ERROR(SetAttribute(word, cells));
    }
    return absl::OkStatus();
  }

  absl::StatusOr<absl::Span<WantedCell>> CellsOf(std::string_view row_word,
                                                 std::string_view cols_word) {
    const std::size_t dash = cols_word.find('-');
    const std::optional<int> row = NumberOf(row_word);
    const std::optional<int> first = NumberOf(cols_word.substr(0, dash));
    const std::optional<int> last =
        dash == cols_word.npos ? first : NumberOf(cols_word.substr(dash + 1));
    if (!row || !first || !last || *first > *last ||
        !grid_.Contains({*row, *last})) {
      return reader_.Error(Describe("row ", Quote(row_word), " col ",
                                    Quote(cols_word), " is not on a screen of ",
                                    grid_));
    }
    return absl::MakeSpan(&cells_[row_starts_[*row] + *first],
                          *last - *first + 1);
  }

  absl::Status SetGlyph(std::string_view word, absl::Span<WantedCell> cells) {
    const std::optional<int> code =
        NumberOf(word.starts_with("0x") ? word.substr(2) : word, 16);
    if (!code || *code >= kMostGlyphs) {
      return Expected("a glyph code from 00 to 1FF", word);
    }
    const auto glyph = static_cast<Glyph>(*code);
    for (WantedCell& cell : cells) {
      if (cell.character != mock::kIcon) {
        return reader_.Error(Describe("cell ", cell.at,
                                      " has a glyph code, so ",
                                      "the screen must show □ there"));
      }
      if (cell.glyph.value_or(glyph) != glyph) {
        return reader_.Error(Describe("cell ", cell.at, " has two glyphs"));
      }
      cell.glyph = glyph;
    }
    return absl::OkStatus();
  }

  absl::Status SetAttribute(std::string_view word,
                            absl::Span<WantedCell> cells) {
    bool Style::*const attribute = word == "blink"    ? &Style::blink
                                   : word == "invert" ? &Style::invert
                                   : word == "grey_background"
                                       ? &Style::grey_background
                                       : nullptr;
    if (attribute == nullptr) {
      return Expected("blink, invert, grey_background or glyph", word);
    }
    for (WantedCell& cell : cells) (*cell.style).*attribute = true;
    return absl::OkStatus();
  }

  LineReader reader_;
  Grid grid_;
  std::vector<WantedCell> cells_;
  std::vector<std::size_t> row_starts_;
};

absl::StatusOr<Expectation> Parse(absl::StatusOr<LineReader> reader) {
  if (!reader.ok()) return reader.status();
  return GoldenParser(*std::move(reader)).Parse();
}

}  // namespace

absl::StatusOr<Expectation> ReadGolden(const std::string& path) {
  return Parse(LineReader::Open(path, kGoldenFile));
}

absl::StatusOr<Expectation> ParseGolden(std::string_view name,
                                        std::string_view bytes) {
  return Parse(LineReader::FromMemory(name, bytes, kGoldenFile));
}

}  // namespace osdkit::internal::kit
