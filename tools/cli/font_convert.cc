#include <string>

#include "file_clashes.h"
#include "font_commands.h"
#include "font_input.h"
#include "font_output.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::cli {
namespace {

absl::Status CheckLosesNothing(const FontConvertArgs& args,
                               const std::string& encoded) {
  if (args.output.path != "-") {
    OSDKIT_ASSIGN_OR_RETURN(
        const std::string old,
        internal::ReadFile(args.output.path, fonts::kFontFileKind));
    if (fonts::HoldsAllOf(args.output.path, encoded, old, args.input.options)) {
      return absl::OkStatus();
    }
  }
  return internal::ErrorIn(args.output.path,
                           "this output is the same file as the input, and "
                           "would lose a part of it, so nothing was written");
}

}  // namespace

absl::Status RunFontConvert(const FontConvertArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(const fonts::FontFile font,
                          ReadFontInput(args.input));
  OSDKIT_ASSIGN_OR_RETURN(FontOutput output, FontOutput::Create(args.output));
  OSDKIT_ASSIGN_OR_RETURN(const std::string encoded, output.Encode(font));
  if (WouldReplace(args.output.path, args.input.path)) {
    OSDKIT_RETURN_IF_ERROR(CheckLosesNothing(args, encoded));
  }
  output.file().stream() << encoded;
  return output.file().Commit();
}

}  // namespace osdkit::cli
