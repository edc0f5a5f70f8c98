#pragma once

#include <chrono>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"

namespace osdkit::cli {

// A file that is read as it is written, without ever waiting for long.
class LiveInput {
 public:
  // "-" is standard input. A FIFO that is named has no end, so that its writers
  // may come and go.
  static absl::StatusOr<LiveInput> Open(const std::string& path);

  // What has come within `patience`, which may be no bytes; nothing at the end.
  // Valid until the next call.
  absl::StatusOr<std::optional<std::string_view>> Read(
      std::chrono::milliseconds patience);

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  LiveInput(std::string name, File file)
      : name_(std::move(name)), file_(std::move(file)) {}

  std::string name_;
  File file_;
  std::string buffer_ = std::string(65'536, '\0');
};

}  // namespace osdkit::cli
