#include "zip_archive.h"

#include <unistd.h>
#include <zip.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::captures {
namespace {

struct StreamCloser {
  void operator()(std::FILE* stream) const {
    static_cast<void>(std::fclose(stream));
  }
  void operator()(zip_file_t* member) const { zip_fclose(member); }
};

absl::Status SystemError(const internal::InputFile& file, const char* action) {
  return file.Error(absl::StrCat("cannot ", action, ": ",
                                 std::generic_category().message(errno)));
}

// A new descriptor of all the file's bytes, in which libzip can seek.
absl::StatusOr<int> SeekableDescriptor(internal::InputFile& file) {
  constexpr char kCopy[] = "copy the archive to a temporary file";
  std::FILE* stream = file.stream();
  std::unique_ptr<std::FILE, StreamCloser> copy;
  if (stream == nullptr || ftello(stream) != std::ssize(file.head())) {
    copy.reset(std::tmpfile());
    stream = copy.get();
    if (stream == nullptr) return SystemError(file, kCopy);
    for (;;) {
      OSDKIT_ASSIGN_OR_RETURN(const std::string_view piece, file.Read());
      if (piece.empty()) break;
      if (std::fwrite(piece.data(), piece.size(), 1, stream) != 1) {
        return SystemError(file, kCopy);
      }
    }
    if (std::fflush(stream) != 0) return SystemError(file, kCopy);
  }
  const int descriptor = dup(fileno(stream));
  if (descriptor < 0) return SystemError(file, "read");
  lseek(descriptor, 0, SEEK_SET);
  return descriptor;
}

}  // namespace

void ZipArchive::Discarder::operator()(zip* archive) const {
  zip_discard(archive);
}

absl::StatusOr<ZipArchive> ZipArchive::Open(internal::InputFile& file) {
  OSDKIT_ASSIGN_OR_RETURN(const int descriptor, SeekableDescriptor(file));
  int code = 0;
  if (zip* archive = zip_fdopen(descriptor, 0, &code)) {
    return ZipArchive(file, archive);
  }
  close(descriptor);
  if (code == ZIP_ER_NOZIP) {
    return file.Error("the archive is cut short: save or copy it again");
  }
  zip_error_t error;
  zip_error_init_with_code(&error, code);
  absl::Status status = file.Error(
      absl::StrCat("the archive is damaged: ", zip_error_strerror(&error)));
  zip_error_fini(&error);
  return status;
}

std::optional<ZipArchive::Member> ZipArchive::At(std::uint64_t index) const {
  zip_stat_t stat;
  if (zip_stat_index(archive_.get(), index, ZIP_FL_ENC_RAW, &stat) != 0) {
    return std::nullopt;
  }
  return Member{index, stat.name, stat.size};
}

std::optional<ZipArchive::Member> ZipArchive::Find(
    const std::string& name) const {
  const zip_int64_t index = zip_name_locate(archive_.get(), name.c_str(), 0);
  return index < 0 ? std::nullopt : At(index);
}

void ZipArchive::ForEachMember(
    absl::FunctionRef<void(const Member&)> visit) const {
  const zip_int64_t count = zip_get_num_entries(archive_.get(), 0);
  for (zip_int64_t index = 0; index < count; ++index) {
    if (const std::optional<Member> member = At(index)) visit(*member);
  }
}

absl::Status ZipArchive::Unpack(
    const Member& member,
    absl::FunctionRef<absl::Status(std::string_view)> take_piece) const {
  const auto cannot = [&](const char* reason) {
    return file_.Error(absl::StrCat(
        "cannot unpack ", internal::Quote(member.name), ": ", reason));
  };
  const std::unique_ptr<zip_file_t, StreamCloser> stream(
      zip_fopen_index(archive_.get(), member.index, 0));
  if (!stream) return cannot(zip_strerror(archive_.get()));
  std::array<char, 64 * internal::kKiB> piece;
  for (std::uint64_t left = member.size;;) {
    const zip_int64_t read =
        zip_fread(stream.get(), piece.data(), piece.size());
    if (read < 0) return cannot(zip_file_strerror(stream.get()));
    const auto size = static_cast<size_t>(read);
    if (size > left || (size == 0 && left != 0)) {
      return cannot("its size is not the one that the archive states");
    }
    if (size == 0) return absl::OkStatus();
    left -= size;
    OSDKIT_RETURN_IF_ERROR(take_piece({piece.data(), size}));
  }
}

}  // namespace osdkit::captures
