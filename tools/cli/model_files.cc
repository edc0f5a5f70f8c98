#include "model_files.h"

#include <algorithm>
#include <optional>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "font_files.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/internal/host_text.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/image.h"

namespace osdkit::cli {

absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const ModelArgs& args, sim::ModelOptions options) {
  const std::string name = absl::AsciiStrToLower(internal::ToAbsl(chip));
  auto model = sim::MakeModel(name, options);
  if (!model.ok() || args.sim_font.empty()) return model;

  FontInputArgs input;
  input.path = args.sim_font;
  OSDKIT_ASSIGN_OR_RETURN(fonts::FontFile file, ReadFontInput(input));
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

std::vector<GlyphBitmap> ArtworkInOrderOf(const Charset& charset) {
  std::vector<GlyphBitmap> font = sim::AsciiOrderFont();
  const GlyphBitmap box = font.back();
  font.resize(
      std::max<std::size_t>(font.size(), CodeOf(charset.highest_glyph()) + 1),
      box);
  for (const CharRange& range : charset.ranges()) {
    for (int i = 0; i < range.count; ++i) {
      const std::optional<Glyph> ours = kHudFontCharset.Find(range.first + i);
      font[CodeOf(range.glyph + i)] =
          ours ? *kHudFont.Load(CodeOf(*ours)) : box;
    }
  }
  return font;
}

absl::Status WritePicture(const sim::ChipModel& chip, const ModelArgs& args) {
  if (args.png.empty()) return absl::OkStatus();
  return sim::WritePng(sim::Render(chip), args.png);
}

}  // namespace osdkit::cli
