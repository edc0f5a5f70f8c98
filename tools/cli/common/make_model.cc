#include "make_model.h"

#include <algorithm>
#include <optional>
#include <string>

#include "absl/algorithm/container.h"
#include "font_input.h"
#include "osdkit/fonts/font_file.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/sim_bus.h"

namespace osdkit::cli {

namespace {

// A hollow box stands for what there is no artwork of.
void ArrangeArtwork(const Charset& order, std::vector<GlyphBitmap>& glyphs) {
  const std::vector<GlyphBitmap> ascii = sim::AsciiOrderFont();
  const GlyphBitmap& box = ascii.back();
  absl::c_copy(ascii, glyphs.begin());
  if (order.Find(U'A') != Glyph{'A'}) {
    std::fill_n(glyphs.begin() + 1, ascii.size() - 1, box);
  }
  const auto put = [&glyphs](Glyph glyph, const GlyphBitmap& bitmap) {
    if (CodeOf(glyph) < std::ssize(glyphs)) glyphs[CodeOf(glyph)] = bitmap;
  };
  for (const CharRange& range : order.ranges()) {
    for (int i = 0; i < range.count; ++i) {
      const std::optional<Glyph> ours = kHudFontCharset.Find(range.first + i);
      // An earlier range may have the character too, and then wins.
      put(*order.Find(range.first + i),
          ours ? *kHudFont.Load(CodeOf(*ours)) : box);
    }
  }
  put(order.blank(), kTransparentGlyph);
}

}  // namespace

absl::Status OverlayFont(const std::string& path,
                         std::vector<GlyphBitmap>& glyphs) {
  if (path.empty()) return absl::OkStatus();
  OSDKIT_ASSIGN_OR_RETURN(fonts::FontFile file, ReadFontInput({.path = path}));
  FitToChip(file, static_cast<int>(glyphs.size()));
  glyphs.resize(std::max<std::size_t>(glyphs.size(), file.end_code()));
  absl::c_copy(file.glyphs, glyphs.begin() + CodeOf(file.first));
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<sim::ChipModel>> MakeModel(
    std::string_view chip, const std::string& sim_font,
    const CharsetChoice& order, sim::ModelOptions options) {
  OSDKIT_ASSIGN_OR_RETURN(auto shipped, sim::MakeModel(chip, options));
  const Charset* const charset =
      order.For(static_cast<int>(shipped->glyphs().size()));
  const bool has_other_order =
      charset != nullptr && charset != &kFactoryCharset && chip != "ms6469";
  if (!has_other_order && sim_font.empty()) return shipped;
  options.font.assign(shipped->glyphs().begin(), shipped->glyphs().end());
  if (has_other_order) ArrangeArtwork(*charset, options.font);
  OSDKIT_RETURN_IF_ERROR(OverlayFont(sim_font, options.font));
  auto model = sim::MakeModel(chip, options);
  if (model.ok()) return model;
  return internal::ErrorIn(sim_font, model.status());
}

BusProfile BusProfileOf(const ModelArgs& args) {
  return args.bus == "linux" ? sim::kLinuxBus : sim::kMcuBus;
}

}  // namespace osdkit::cli
