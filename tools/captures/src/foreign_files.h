// Files that people bring and that cannot be read, each refused by its name and
// with what to do.

#pragma once

#include "absl/status/status.h"
#include "osdkit/internal/input_file.h"
#include "zip_archive.h"

namespace osdkit::captures {

// OK unless `file`, which is no zip, is known to be something else.
absl::Status RefuseIfForeign(const internal::InputFile& file);

// The error for a zip that is no sigrok session.
absl::Status RefuseForeignArchive(const internal::InputFile& file,
                                  const ZipArchive& archive);

}  // namespace osdkit::captures
