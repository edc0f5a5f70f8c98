#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "charset_names.h"
#include "connection.h"
#include "make_model.h"
#include "osdkit/hud_font.h"
#include "osdkit/internal/host_status.h"
#include "osdkit/sim/fonts.h"
#include "osdkit/sim/text_files.h"

namespace osdkit::cli {
namespace {

class ModelConnection final : public Connection {
 public:
  ModelConnection(std::unique_ptr<sim::ChipModel> chip,
                  const BusProfile& profile, std::ostream* trace)
      : board_(std::move(chip), {.profile = profile}) {
    if (trace != nullptr) board_.bus().SetObserver(&writer_.emplace(*trace));
  }

  Bus& bus() override { return board_.bus(); }
  Clock& clock() override { return board_.clock(); }
  sim::Board* board() override { return &board_; }
  void Mark(std::string_view marker) override {
    if (writer_) writer_->Comment(marker);
  }

 private:
  std::optional<sim::TraceWriter> writer_;
  sim::Board board_;
};

// A font for a model: the built-in artwork at the codes of `charset`, which has
// ASCII at its own. A hollow box stands for an icon that there is none of.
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

}  // namespace

absl::StatusOr<std::unique_ptr<Connection>> ConnectToModel(
    const DeviceArgs& args, const Capabilities& chip, const ModelStart& start,
    std::ostream* trace) {
  sim::ModelOptions options = {.video = start.video};
  const Charset* const order = CharsetNamed(start.charset, chip.glyphs);
  if (order != nullptr && order != &kFactoryCharset &&
      chip.Has(Feature::kGlyphMemory)) {
    options.font = ArtworkInOrderOf(*order);
  }
  OSDKIT_ASSIGN_OR_RETURN(std::unique_ptr<sim::ChipModel> model,
                          MakeModel(chip.name, args.model, std::move(options)));
  BusProfile profile = BusProfileOf(args.model);
  profile.clock = args.clock;
  profile.can_read = !args.no_miso;
  return std::make_unique<ModelConnection>(std::move(model), profile, trace);
}

}  // namespace osdkit::cli
