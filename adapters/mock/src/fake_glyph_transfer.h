#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "fake_chip.h"
#include "osdkit/internal/engine.h"
#include "osdkit/internal/glyph_transfer.h"

namespace osdkit::internal::kit {

// Whether the fake starts with the font of a 7456's model. Other chips' glyphs
// start transparent.
bool ShipsAs7456(const Capabilities& chip);

// Moves a whole glyph at once. Only a survey gets more than one in a step.
class FakeGlyphTransfer final : public GlyphTransfer {
 public:
  // `chip` and `engine` must outlive it.
  FakeGlyphTransfer(FakeChip& chip, const Engine& engine,
                    std::function<void()> on_silence)
      : chip_(chip), engine_(engine), on_silence_(std::move(on_silence)) {}

  void OnNewStep() { in_step_.reset(); }

  void Prepare(Link& link) override;
  Cause OnSent(Link& link) override;

 private:
  const GlyphBitmap& Held() const;

  FakeChip& chip_;
  const Engine& engine_;
  std::function<void()> on_silence_;
  std::optional<Glyph> in_step_;
};

}  // namespace osdkit::internal::kit
