#include "osdkit/internal/input_file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/internal/text_decoder.h"

namespace osdkit::internal {
namespace {

constexpr size_t kPieceBytes = 64 * kKiB;

std::string DescribeSize(uint64_t bytes) {
  if (bytes % kGiB == 0) return absl::StrCat(bytes / kGiB, " GiB");
  if (bytes % kMiB == 0) return absl::StrCat(bytes / kMiB, " MiB");
  if (bytes % kKiB == 0) return absl::StrCat(bytes / kKiB, " KiB");
  return absl::StrCat(bytes, " bytes");
}

bool IsWebPage(std::string_view head) {
  if (!head.starts_with('<')) return false;
  const std::string lower = absl::AsciiStrToLower(ToAbsl(head));
  constexpr std::array kTags = {"<!doctype html", "<html", "<head>", "<body"};
  return std::any_of(kTags.begin(), kTags.end(), [&](const char* tag) {
    return absl::StrContains(lower, tag);
  });
}

absl::Status ReadError(const std::string& name, int error_number) {
  const std::string message = absl::StrCat(
      name, ": cannot read: ", std::generic_category().message(error_number));
  return error_number == ENOENT ? absl::NotFoundError(message)
                                : absl::InvalidArgumentError(message);
}

}  // namespace

void InputFile::Closer::operator()(std::FILE* file) const {
  if (file != stdin) static_cast<void>(std::fclose(file));
}

InputFile::InputFile(std::string_view name, const FileKind& kind)
    : name_(EscapeForTerminal(name)), kind_(kind) {}

absl::StatusOr<InputFile> InputFile::Open(const std::string& path,
                                          const FileKind& kind) {
  const bool is_standard_input = path == "-";
  InputFile input(is_standard_input ? "standard input" : path, kind);
  if (is_standard_input) {
    input.file_.reset(stdin);
  } else {
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) {
      return input.Error(absl::StrCat("is a folder, not a ", kind.name));
    }
    // A pipe has no size, and meets the limit as it is read.
    const uint64_t size = std::filesystem::file_size(path, error);
    if (!error) OSDKIT_RETURN_IF_ERROR(input.CheckSize(size));
    input.file_.reset(std::fopen(path.c_str(), "rb"));
    if (!input.file_) return ReadError(input.name_, errno);
  }
  OSDKIT_RETURN_IF_ERROR(input.Start());
  return input;
}

absl::StatusOr<InputFile> InputFile::FromMemory(std::string_view name,
                                                std::string_view bytes,
                                                const FileKind& kind) {
  InputFile input(name, kind);
  OSDKIT_RETURN_IF_ERROR(input.CheckSize(bytes.size()));
  input.memory_ = bytes;
  OSDKIT_RETURN_IF_ERROR(input.Start());
  return input;
}

absl::StatusOr<std::string_view> InputFile::Read() {
  if (!std::exchange(head_is_unread_, false)) OSDKIT_RETURN_IF_ERROR(Fetch());
  const std::string_view piece = piece_;
  return piece;
}

absl::StatusOr<std::string> InputFile::ReadAll() {
  std::string bytes;
  for (;;) {
    OSDKIT_ASSIGN_OR_RETURN(const std::string_view piece, Read());
    if (piece.empty()) return bytes;
    bytes.append(piece);
  }
}

absl::Status ErrorIn(std::string_view place, std::string_view message) {
  return ErrorIn(place, absl::InvalidArgumentError(ToAbsl(message)));
}

absl::Status ErrorIn(std::string_view place, const absl::Status& status) {
  return absl::Status(status.code(), absl::StrCat(EscapeForTerminal(place),
                                                  ": ", status.message()));
}

absl::Status InputFile::Error(std::string_view message) const {
  return ErrorIn(name_, message);
}

absl::Status InputFile::Start() {
  OSDKIT_RETURN_IF_ERROR(Fetch());
  const std::string text = DecodeText(piece_);
  if (text.empty()) return Error("the file is empty");
  if (IsWebPage(Trim(text))) {
    return Error(absl::StrCat("is a web page (HTML), not a ", kind_.name,
                              "; download the raw file instead"));
  }
  if (text.starts_with("version https://git-lfs")) {
    return Error(absl::StrCat("is a Git LFS pointer, not a ", kind_.name,
                              "; run `git lfs pull`"));
  }
  return absl::OkStatus();
}

absl::Status InputFile::Fetch() {
  if (file_) {
    piece_.resize(kPieceBytes);
    piece_.resize(std::fread(piece_.data(), 1, piece_.size(), file_.get()));
    if (std::ferror(file_.get()) != 0) return ReadError(name_, errno);
  } else {
    piece_ = memory_.substr(0, kPieceBytes);
    memory_.remove_prefix(piece_.size());
  }
  bytes_fetched_ += piece_.size();
  return CheckSize(bytes_fetched_);
}

absl::Status InputFile::CheckSize(uint64_t bytes) const {
  if (bytes <= kind_.max_bytes) return absl::OkStatus();
  return Error(absl::StrCat("too large: the size limit for a ", kind_.name,
                            " is ", DescribeSize(kind_.max_bytes)));
}

absl::StatusOr<std::string> ReadFile(const std::string& path,
                                     const FileKind& kind) {
  OSDKIT_ASSIGN_OR_RETURN(InputFile input, InputFile::Open(path, kind));
  return input.ReadAll();
}

}  // namespace osdkit::internal
