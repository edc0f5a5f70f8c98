#include "font_commands.h"
#include "font_input.h"
#include "font_output.h"
#include "osdkit/internal/host_status.h"

namespace osdkit::cli {

absl::Status RunFontConvert(const FontConvertArgs& args) {
  OSDKIT_ASSIGN_OR_RETURN(const fonts::FontFile font,
                          ReadFontInput(args.input));
  OSDKIT_ASSIGN_OR_RETURN(FontOutput output, FontOutput::Create(args.output));
  return output.Commit(font);
}

}  // namespace osdkit::cli
