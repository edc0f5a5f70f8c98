#include "font_output.h"

#include <ostream>
#include <utility>

#include "font_input.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"

namespace osdkit::cli {

FontOutput::FontOutput(FontOutputArgs args, internal::OutputFile file)
    : args_(std::move(args)), file_(std::move(file)) {}

absl::StatusOr<FontOutput> FontOutput::Create(const FontOutputArgs& args) {
  FontOutputArgs checked = args;
  checked.options.format = fonts::FormatNamed(args.format);
  if (!args.format.empty() && !checked.options.format) {
    return absl::InvalidArgumentError(
        "--format: expected mcm, bin, png, h, c or hpp, not " +
        internal::Quote(args.format));
  }
  OSDKIT_ASSIGN_OR_RETURN(checked.options,
                          fonts::CheckWriteOptions(args.path, checked.options));
  OSDKIT_ASSIGN_OR_RETURN(auto file, internal::OutputFile::Create(args.path));
  return FontOutput(std::move(checked), std::move(file));
}

absl::StatusOr<std::string> FontOutput::Encode(
    const fonts::FontFile& font) const {
  OSDKIT_ASSIGN_OR_RETURN(fonts::EncodedFont encoded,
                          fonts::EncodeFont(font, args_.path, args_.options));
  ReportNotes(encoded.notes);
  return std::move(encoded.bytes);
}

absl::Status FontOutput::Commit(const fonts::FontFile& font) {
  OSDKIT_ASSIGN_OR_RETURN(const std::string bytes, Encode(font));
  file_.stream() << bytes;
  return file_.Commit();
}

}  // namespace osdkit::cli
