#pragma once

#include <iosfwd>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace osdkit::internal {

// A file that appears whole or not at all. Bytes go to a temporary file beside
// it, which Commit() renames and the destructor otherwise removes. A symbolic
// link is followed, and a replaced file keeps its permissions. What cannot be
// replaced (a pipe, a device, /dev/stdout, or "-" for standard output) is
// written directly.
class OutputFile {
 public:
  // Fails at once, with the name and the cause, if `path` cannot be written.
  static absl::StatusOr<OutputFile> Create(const std::string& path);

  OutputFile(OutputFile&&) noexcept;
  OutputFile& operator=(OutputFile&&) noexcept;
  ~OutputFile();

  // Keeps its address when the OutputFile moves. Errors surface in Commit().
  std::ostream& stream() { return *stream_; }

  // Writes out what is buffered. Files that belong together are all closed
  // before any is committed, so that a full disk replaces none.
  absl::Status Close();
  // Closes the file, and puts it in place. Call it once, last.
  absl::Status Commit();

  // For the handler of a signal that ends the process.
  static void RemoveTemporaries();

 private:
  struct Remover {
    void operator()(std::string* temporary) const;
  };

  explicit OutputFile(std::string_view name);

  absl::Status OpenStream(const std::string& path);
  absl::Status OpenTemporary();
  absl::Status Error(int error_number) const;

  std::string name_;
  std::string destination_;
  std::unique_ptr<std::string, Remover> temporary_;
  std::unique_ptr<std::ofstream> file_;
  std::ostream* stream_ = nullptr;
};

// Whether both paths lead to one regular file, or would once it is written.
bool IsSameFile(const std::string& a, const std::string& b);

// Creates or replaces `path` through an OutputFile.
absl::Status WriteFile(const std::string& path, std::string_view bytes);

}  // namespace osdkit::internal
