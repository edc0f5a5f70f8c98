#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::internal {

// Streams the lines of a text file, as TextDecoder reads it, with LF, CRLF or
// CR, with or without a last newline. Memory stays flat.
//
//   while (std::optional<std::string_view> line = reader.Next()) {
//     if (!Parse(Trim(*line))) return reader.Error("expected a number");
//   }
//   return reader.status();
class LineReader {
 public:
  // As InputFile's functions of the same names. Both also refuse zero bytes at
  // the start.
  static absl::StatusOr<LineReader> Open(const std::string& path,
                                         const FileKind& kind);
  static absl::StatusOr<LineReader> FromMemory(std::string_view name,
                                               std::string_view bytes,
                                               const FileKind& kind);
  // Takes over `file`, from which nothing has been read.
  static absl::StatusOr<LineReader> FromFile(InputFile file);

  // The next line as UTF-8, without its line end and not trimmed. It is valid
  // until the next call or a move. Returns nothing at the end of the file, or
  // on an error, which status() then holds.
  std::optional<std::string_view> Next();

  // Makes Next() return the line that it just returned once more.
  void Unread();

  const absl::Status& status() const { return status_; }

  // The number, from 1, of the line that Next() returned last.
  int64_t line_number() const { return line_number_; }

  // The file's name, escaped for a terminal.
  const std::string& name() const { return file_.name(); }

  // InvalidArgument errors that read "NAME:LINE: message", and "NAME: message"
  // for the file as a whole. Put the file's own text through Quote().
  absl::Status Error(std::string_view message) const;
  absl::Status FileError(std::string_view message) const;

 private:
  explicit LineReader(InputFile file) : file_(std::move(file)) {}

  size_t FindLineEnd() const;
  void Refill();
  std::optional<std::string_view> TakeLine(size_t end);

  InputFile file_;
  TextDecoder decoder_;
  absl::Status status_;
  std::string text_;
  size_t line_start_ = 0;
  size_t next_start_ = 0;
  int64_t line_number_ = 0;
  bool at_end_ = false;
};

}  // namespace osdkit::internal
