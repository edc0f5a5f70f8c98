#include "make_model.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "font_input.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/sim/sim_bus.h"

namespace osdkit::cli {

absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const ModelArgs& args, sim::ModelOptions options) {
  const std::string name = absl::AsciiStrToLower(internal::ToAbsl(chip));
  auto model = sim::MakeModel(name, options);
  if (!model.ok() || args.sim_font.empty()) return model;

  OSDKIT_ASSIGN_OR_RETURN(fonts::FontFile file,
                          ReadFontInput({.path = args.sim_font}));
  const absl::Span<const GlyphBitmap> glyphs = (*model)->glyphs();
  FitToChip(file, static_cast<int>(glyphs.size()));
  options.font.assign(glyphs.begin(), glyphs.end());
  options.font.resize(std::max<std::size_t>(glyphs.size(), file.end_code()));
  std::copy(file.glyphs.begin(), file.glyphs.end(),
            options.font.begin() + CodeOf(file.first));
  model = sim::MakeModel(name, options);
  if (model.ok()) return model;
  return absl::InvalidArgumentError(
      absl::StrCat(args.sim_font, ": ", model.status().message()));
}

BusProfile BusProfileOf(const ModelArgs& args) {
  return args.bus == "linux" ? sim::kLinuxBus : sim::kMcuBus;
}

}  // namespace osdkit::cli
