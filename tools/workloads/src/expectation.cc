#include "osdkit/workloads/expectation.h"

#include <cstdint>
#include <filesystem>
#include <system_error>
#include <vector>

#include "absl/strings/str_join.h"
#include "cell_lines.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/line_reader.h"

namespace osdkit::workloads {
namespace {

using internal::LineReader;

constexpr internal::FileKind kExpectFile = {.name = ".expect file",
                                            .max_bytes = 4 * internal::kMiB};

absl::Status ReadGlyph(const Words& words, const LineReader& reader,
                       Expectation& expectation) {
  const auto wrong_form = [&] {
    return reader.Error(
        "expected \"glyph\", a code and 108 hex digits, not " +
        internal::Quote(absl::StrJoin(words, " ", absl::StreamFormatter())));
  };
  GlyphBitmap bitmap = {};
  if (words.size() != 3 || words[2].size() != 2 * bitmap.size()) {
    return wrong_form();
  }
  OSDKIT_ASSIGN_OR_RETURN(const Glyph glyph, ParseGlyph(words[1], reader));
  for (std::size_t i = 0; i < bitmap.size(); ++i) {
    const std::optional<int> byte =
        ParseNumber(words[2].substr(2 * i, 2), 16, UINT8_MAX);
    if (!byte) return wrong_form();
    bitmap[i] = static_cast<std::uint8_t>(*byte);
  }
  expectation.glyphs[glyph] = bitmap;
  return absl::OkStatus();
}

absl::Status ReadCells(const Words& words, const LineReader& reader,
                       Expectation& expectation) {
  std::vector<Change> changes;
  OSDKIT_RETURN_IF_ERROR(ParseCells(words, reader, changes));
  for (const Change& change : changes) {
    expectation.cells[{change.row, change.col}] = change.cell;
  }
  return absl::OkStatus();
}

absl::StatusOr<Expectation> ReadExpectation(absl::StatusOr<LineReader> reader) {
  OSDKIT_RETURN_IF_ERROR(reader.status());
  Expectation expectation;
  while (const std::optional<Words> words = NextWords(*reader)) {
    OSDKIT_RETURN_IF_ERROR(IsKeyword(words->front(), "glyph")
                               ? ReadGlyph(*words, *reader, expectation)
                               : ReadCells(*words, *reader, expectation));
  }
  OSDKIT_RETURN_IF_ERROR(reader->status());
  return expectation;
}

}  // namespace

absl::StatusOr<Expectation> LoadExpectation(const std::string& path) {
  std::error_code error;
  if (std::filesystem::file_size(path, error) == 0) return Expectation();
  return ReadExpectation(LineReader::Open(path, kExpectFile));
}

absl::StatusOr<Expectation> ParseExpectation(std::string_view name,
                                             std::string_view bytes) {
  if (bytes.empty()) return Expectation();
  return ReadExpectation(LineReader::FromMemory(name, bytes, kExpectFile));
}

}  // namespace osdkit::workloads
