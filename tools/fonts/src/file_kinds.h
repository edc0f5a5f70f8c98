// Tells what a user's file is, before anything else is said of it.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "osdkit/internal/input_file.h"

namespace osdkit::fonts {

enum class Content : uint8_t { kMcm, kRecords, kPicture, kCode };

// Without its dot, in lower case.
std::string ExtensionOf(std::string_view name);

// By the file's first bytes, and failing that by its name. A kind that is not
// read is refused by its own name, with what to do.
absl::StatusOr<Content> ContentOf(const internal::InputFile& file);

// As InputFile::Open(), but a file past the size limit is first told its kind.
absl::StatusOr<internal::InputFile> OpenForGlyphs(
    const std::string& path, const internal::FileKind& kind);

}  // namespace osdkit::fonts
