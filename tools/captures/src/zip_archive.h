#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"

struct zip;

namespace osdkit::captures {

// A zip file, whose members are unpacked a piece at a time. Errors start with
// the file's name.
class ZipArchive {
 public:
  struct Member {
    std::uint64_t index = 0;
    // Valid as long as the archive.
    std::string_view name = {};
    // Unpacked. Unpack() holds the member to it.
    std::uint64_t size = 0;
  };

  static bool Starts(std::string_view head) {
    return head.starts_with("PK\x03\x04");
  }

  // A zip's directory is at its end, so a pipe is copied to a temporary file.
  static absl::StatusOr<ZipArchive> Open(internal::InputFile& file);

  std::optional<Member> Find(const std::string& name) const;
  void ForEachMember(absl::FunctionRef<void(const Member&)> visit) const;

  absl::Status Unpack(
      const Member& member,
      absl::FunctionRef<absl::Status(std::string_view)> take_piece) const;

 private:
  struct Discarder {
    void operator()(zip* archive) const;
  };

  ZipArchive(const internal::InputFile& file, zip* archive)
      : file_(file), archive_(archive) {}

  std::optional<Member> At(std::uint64_t index) const;

  const internal::InputFile& file_;
  std::unique_ptr<zip, Discarder> archive_;
};

}  // namespace osdkit::captures
