#pragma once

#include <cstdint>
#include <optional>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "osdkit/cell.h"
#include "osdkit/font.h"
#include "osdkit/font_guess.h"

namespace osdkit::internal {

// Works out the order of a 7456's font from the glyphs that it asks for, one at
// a time. An interface, so that only a device with a judge links the code.
class FontJudge {
 public:
  // For a chip of so many glyphs.
  virtual void Begin(int glyphs) = 0;
  // The glyph to Take(); empty once the verdict stands.
  virtual std::optional<Glyph> wanted() const = 0;
  virtual void Take(const GlyphBitmap& bitmap) = 0;
  virtual FontGuess verdict() const = 0;

 protected:
  ~FontJudge() = default;
};

class ShapeJudge final : public FontJudge {
 public:
  void Begin(int glyphs) override;
  std::optional<Glyph> wanted() const override;
  void Take(const GlyphBitmap& bitmap) override;
  FontGuess verdict() const override {
    return {.kind = kind_, .charset = charset_};
  }

 private:
  const Charset* charset_ = nullptr;
  std::uint16_t glyphs_ = 0;
  FontKind kind_ = FontKind::kUnknown;
  std::uint8_t question_ = 0;
  std::uint8_t answers_ = 0;
  // Noise must not cost a font its order, so a glyph has to be wrong twice.
  bool doubted_ = false;
};

// The verdict on the glyphs that `read` gives.
FontGuess JudgeFont(int glyphs, absl::FunctionRef<GlyphBitmap(Glyph)> read);

// The order of a font in memory; null if it is unknown.
inline const Charset* RecogniseOrder(absl::Span<const GlyphBitmap> glyphs) {
  return JudgeFont(static_cast<int>(glyphs.size()),
                   [glyphs](Glyph glyph) { return glyphs[CodeOf(glyph)]; })
      .charset;
}

}  // namespace osdkit::internal
