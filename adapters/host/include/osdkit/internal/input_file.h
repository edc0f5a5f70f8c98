#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace osdkit::internal {

inline constexpr uint64_t kKiB = 1024;
inline constexpr uint64_t kMiB = 1024 * kKiB;
inline constexpr uint64_t kGiB = 1024 * kMiB;

// What a parser expects of its files.
struct FileKind {
  // For messages, as in "a capture may have at most 4 GiB". A literal.
  const char* name = "file";
  uint64_t max_bytes = 16 * kMiB;
  size_t max_line_bytes = 64 * kKiB;
};

// An InvalidArgument error that reads "PLACE: message". `place` is a file's
// name, with or without a line, and is escaped for a terminal.
absl::Status ErrorIn(std::string_view place, std::string_view message);
// The same of `status`, which keeps its code, and may be OK.
absl::Status ErrorIn(std::string_view place, const absl::Status& status);

// The bytes of a user's file, pipe or buffer, a piece at a time. Every parser
// reads through this class, so all refuse the same things in the same words: a
// folder, an empty file, a web page, a Git LFS pointer, and more than
// `max_bytes`. Each error starts with the file's name.
class InputFile {
 public:
  // Opens `path`, or standard input for "-".
  static absl::StatusOr<InputFile> Open(const std::string& path,
                                        const FileKind& kind);

  // Reads `bytes`, which must outlive the result, as a file called `name`.
  static absl::StatusOr<InputFile> FromMemory(std::string_view name,
                                              std::string_view bytes,
                                              const FileKind& kind);

  // The next piece, valid until the next call or a move. Empty at the end.
  absl::StatusOr<std::string_view> Read();

  // All the remaining bytes.
  absl::StatusOr<std::string> ReadAll();

  // The first 64 KiB, for telling formats apart. Valid until Read().
  std::string_view head() const { return piece_; }

  // For a library that must seek. Null for a buffer.
  std::FILE* stream() const { return file_.get(); }

  // The name, escaped for a terminal.
  const std::string& name() const { return name_; }
  const FileKind& kind() const { return kind_; }

  // An InvalidArgument error that reads "NAME: message".
  absl::Status Error(std::string_view message) const;

 private:
  struct Closer {
    void operator()(std::FILE* file) const;
  };

  InputFile(std::string_view name, const FileKind& kind);

  absl::Status Start();
  absl::Status Fetch();
  absl::Status CheckSize(uint64_t bytes) const;

  std::string name_;
  FileKind kind_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::string_view memory_;
  std::string piece_;
  uint64_t bytes_fetched_ = 0;
  bool head_is_unread_ = true;
};

// The whole of `path`, with InputFile's refusals.
absl::StatusOr<std::string> ReadFile(const std::string& path,
                                     const FileKind& kind);

}  // namespace osdkit::internal
