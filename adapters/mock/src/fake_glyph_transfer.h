#pragma once

#include <optional>

#include "fake_chip.h"
#include "osdkit/internal/glyph_transfer.h"

namespace osdkit::internal::kit {

// Moves a whole glyph at once, and works on one glyph in each step.
class FakeGlyphTransfer final : public GlyphTransfer {
 public:
  // `chip` must outlive it.
  explicit FakeGlyphTransfer(FakeChip& chip) : chip_(chip) {}

  void OnNewStep() { in_step_.reset(); }

  void Prepare(Engine& engine) override;
  Cause OnSent(Engine& engine) override;

 private:
  FakeChip& chip_;
  std::optional<Glyph> in_step_;
};

}  // namespace osdkit::internal::kit
