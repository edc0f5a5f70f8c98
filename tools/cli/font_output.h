#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "font_commands.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/output_file.h"

namespace osdkit::cli {

// A font file to come. Its name and options are checked before the work starts.
class FontOutput {
 public:
  static absl::StatusOr<FontOutput> Create(const FontOutputArgs& args);

  fonts::Format format() const { return *args_.options.format; }

  internal::OutputFile& file() { return file_; }

  // The file's bytes. Reports what the format does not keep.
  absl::StatusOr<std::string> Encode(const fonts::FontFile& font) const;
  // Replaces the file with them.
  absl::Status Commit(const fonts::FontFile& font);

 private:
  FontOutput(FontOutputArgs args, internal::OutputFile file);

  FontOutputArgs args_;
  internal::OutputFile file_;
};

}  // namespace osdkit::cli
