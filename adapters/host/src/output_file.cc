#include "osdkit/internal/output_file.h"

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <random>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::internal {
namespace {

namespace fs = std::filesystem;

// The names of the temporary files, where a signal handler can read them. No
// command has nearly so many at once.
std::array<std::atomic<const char*>, 16> temporaries = {};

void ReplaceTemporary(const char* old_name, const char* new_name) {
  for (std::atomic<const char*>& slot : temporaries) {
    const char* expected = old_name;
    if (slot.compare_exchange_strong(expected, new_name)) return;
  }
}

// Links such as /dev/fd/3 stand for a descriptor that another process holds
// open, so replacing the file behind them would lose the output.
bool NamesADescriptor(const fs::path& path) {
  return path.generic_string().starts_with("/dev/fd/") ||
         path.generic_string().starts_with("/proc/");
}

// The regular file, existing or not, that writing to `path` would reach.
std::optional<fs::path> FindReplaceableFile(fs::path path) {
  constexpr int kMaxLinks = 40;
  for (int links = 0; links < kMaxLinks && !NamesADescriptor(path); ++links) {
    std::error_code error;
    const fs::file_status status = fs::symlink_status(path, error);
    if (!fs::exists(status) || fs::is_regular_file(status)) return path;
    if (!fs::is_symlink(status)) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return std::nullopt;
}

}  // namespace

void OutputFile::Remover::operator()(std::string* temporary) const {
  std::error_code already_renamed;
  fs::remove(*temporary, already_renamed);
  ReplaceTemporary(temporary->c_str(), nullptr);
  delete temporary;
}

void OutputFile::RemoveTemporaries() {
  for (const char* const name : temporaries) {
    if (name != nullptr) static_cast<void>(std::remove(name));
  }
}

OutputFile::OutputFile(std::string_view name)
    : name_(EscapeForTerminal(name)) {}

OutputFile::OutputFile(OutputFile&&) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&&) noexcept = default;
OutputFile::~OutputFile() = default;

absl::StatusOr<OutputFile> OutputFile::Create(const std::string& path) {
  if (path.empty()) {
    return absl::InvalidArgumentError("the output file's name is empty");
  }
  OutputFile output(path == "-" ? "standard output" : path);
  if (path == "-" || path == "/dev/stdout") {
    // The program's own stream, so that its other output stays in order.
    output.stream_ = &std::cout;
  } else if (const std::optional<fs::path> file = FindReplaceableFile(path)) {
    output.destination_ = file->string();
    OSDKIT_RETURN_IF_ERROR(output.OpenTemporary());
  } else {
    OSDKIT_RETURN_IF_ERROR(output.OpenStream(path));
  }
  return output;
}

absl::Status OutputFile::Close() {
  stream_->flush();
  if (file_ && file_->is_open()) file_->close();
  return stream_->fail() ? Error(errno != 0 ? errno : EIO) : absl::OkStatus();
}

absl::Status OutputFile::Commit() {
  OSDKIT_RETURN_IF_ERROR(Close());
  if (!temporary_) return absl::OkStatus();
  std::error_code error;
  fs::rename(*temporary_, destination_, error);
  return error ? Error(error.value()) : absl::OkStatus();
}

absl::Status OutputFile::OpenStream(const std::string& path) {
  file_ =
      std::make_unique<std::ofstream>(path, std::ios::binary | std::ios::app);
  stream_ = file_.get();
  return file_->is_open() ? absl::OkStatus() : Error(errno);
}

absl::Status OutputFile::OpenTemporary() {
  std::error_code error;
  const fs::file_status old_file = fs::status(destination_, error);
  // A rename would replace even a file that the user may not write.
  if (fs::exists(old_file)) OSDKIT_RETURN_IF_ERROR(OpenStream(destination_));

  const std::string path =
      fs::path(destination_)
          .replace_filename(absl::StrCat(
              ".osdkit-", absl::Hex(std::random_device()()), ".tmp"))
          .string();
  // Noted before it exists, as a signal may come at any time.
  temporary_.reset(new std::string(path));
  ReplaceTemporary(nullptr, temporary_->c_str());
  std::FILE* const created = std::fopen(path.c_str(), "wbx");
  if (created == nullptr) return Error(errno);
  static_cast<void>(std::fclose(created));
  OSDKIT_RETURN_IF_ERROR(OpenStream(path));
  if (fs::exists(old_file))
    fs::permissions(path, old_file.permissions(), error);
  return absl::OkStatus();
}

absl::Status OutputFile::Error(int error_number) const {
  return absl::InvalidArgumentError(absl::StrCat(
      name_,
      ": cannot write: ", std::generic_category().message(error_number)));
}

bool IsSameFile(const std::string& a, const std::string& b) {
  std::error_code error;
  if (fs::exists(a, error)) {
    return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  }
  const std::optional<fs::path> first = FindReplaceableFile(a);
  const std::optional<fs::path> second = FindReplaceableFile(b);
  return first && second && first->filename() == second->filename() &&
         fs::equivalent(fs::absolute(*first, error).parent_path(),
                        fs::absolute(*second, error).parent_path(), error);
}

absl::Status WriteFile(const std::string& path, std::string_view bytes) {
  OSDKIT_ASSIGN_OR_RETURN(OutputFile output, OutputFile::Create(path));
  output.stream() << bytes;
  return output.Commit();
}

}  // namespace osdkit::internal
