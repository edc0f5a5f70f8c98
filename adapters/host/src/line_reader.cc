#include "osdkit/internal/line_reader.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::internal {
namespace {

// Zero bytes further on are damage, which the parser reports with its line.
constexpr size_t kBytesThatTellBinary = 64;

// DOS tools such as `copy` end a text file with it.
constexpr char kControlZ = '\x1A';

}  // namespace

absl::StatusOr<LineReader> LineReader::Open(const std::string& path,
                                            const FileKind& kind) {
  OSDKIT_ASSIGN_OR_RETURN(InputFile file, InputFile::Open(path, kind));
  return FromFile(std::move(file));
}

absl::StatusOr<LineReader> LineReader::FromMemory(std::string_view name,
                                                  std::string_view bytes,
                                                  const FileKind& kind) {
  OSDKIT_ASSIGN_OR_RETURN(InputFile file,
                          InputFile::FromMemory(name, bytes, kind));
  return FromFile(std::move(file));
}

absl::StatusOr<LineReader> LineReader::FromFile(InputFile file) {
  if (file.head().starts_with("PK\x03\x04") ||
      file.head().starts_with("\x1F\x8B")) {
    return file.Error(absl::StrCat("is a compressed archive, not a ",
                                   file.kind().name, " in text form"));
  }
  const std::string head = DecodeText(file.head());
  if (const size_t zero = head.find('\0'); zero < kBytesThatTellBinary) {
    const auto line = 1 + std::count(head.data(), &head[zero], '\n');
    return ErrorIn(
        absl::StrCat(file.name(), ":", line),
        absl::StrCat("is not UTF-8 text, as a ", file.kind().name,
                     " must be: it has zero bytes, like binary data or UTF-16 "
                     "without a byte-order mark"));
  }
  return LineReader(std::move(file));
}

std::optional<std::string_view> LineReader::Next() {
  while (status_.ok()) {
    const size_t end = FindLineEnd();
    if (end - next_start_ > file_.kind().max_line_bytes) {
      ++line_number_;
      status_ = Error(absl::StrCat("the line is longer than the limit of ",
                                   file_.kind().max_line_bytes, " bytes"));
    } else if (at_end_ || end + 1 < text_.size()) {
      // One byte past the line end is in view, so a CRLF is never split.
      return TakeLine(end);
    } else {
      Refill();
    }
  }
  return std::nullopt;
}

void LineReader::Unread() {
  if (std::exchange(next_start_, line_start_) != line_start_) --line_number_;
}

absl::Status LineReader::Error(std::string_view message) const {
  return ErrorIn(absl::StrCat(name(), ":", line_number_), message);
}

absl::Status LineReader::FileError(std::string_view message) const {
  return file_.Error(message);
}

size_t LineReader::FindLineEnd() const {
  const char* const text = text_.data();
  return static_cast<size_t>(
      std::find_if(text + next_start_, text + text_.size(),
                   [](char byte) { return byte == '\n' || byte == '\r'; }) -
      text);
}

void LineReader::Refill() {
  text_.erase(0, next_start_);
  line_start_ = next_start_ = 0;
  const absl::StatusOr<std::string_view> piece = file_.Read();
  if (!piece.ok()) {
    status_ = piece.status();
    return;
  }
  decoder_.Append(*piece, text_);
  at_end_ = piece->empty();
  if (at_end_ && text_.ends_with(kControlZ)) text_.pop_back();
}

std::optional<std::string_view> LineReader::TakeLine(size_t end) {
  line_start_ = next_start_;
  if (line_start_ == text_.size()) return std::nullopt;
  const bool is_crlf =
      end + 1 < text_.size() && text_[end] == '\r' && text_[end + 1] == '\n';
  next_start_ = std::min(end + (is_crlf ? 2 : 1), text_.size());
  ++line_number_;
  std::string_view line(text_.data() + line_start_, end - line_start_);
  // Files joined by `cat` keep their marks.
  if (line.starts_with(kUtf8ByteOrderMark)) {
    line.remove_prefix(kUtf8ByteOrderMark.size());
  }
  return line;
}

}  // namespace osdkit::internal
