#pragma once

#include "osdkit/internal/engine.h"

namespace osdkit::internal {

// The engine for a chip that takes its cells one at a time.
class CellByCell : public Engine {
 public:
  // Virtual calls, as a backend of the user's own may override them.
  using OsdDevice::Print;
  using OsdDevice::Put;
  DrawResult Print(const Place& place, std::string_view text,
                   Style style) override {
    return DrawText(place, text, style);
  }
  DrawResult Put(const Place& place, absl::Span<const Glyph> glyphs,
                 Style style) override {
    return DrawGlyphs(place, glyphs, style);
  }

 protected:
  using Engine::Engine;
  ~CellByCell() = default;

  // Adds the whole cell or, for want of room, nothing.
  virtual bool AddCell(int index) = 0;

 private:
  int AddChangedCells(int first) final {
    int index = first;
    while (index < screen().size() && AddCell(index)) {
      screen().MarkSent(index);
      index = screen().NextChanged(index);
    }
    return index;
  }

  int AddCells(int first, int end) final {
    int index = first;
    while (index < end &&
           (screen().NextChanged(index) == index || AddCell(index))) {
      ++index;
    }
    return index;
  }
};

}  // namespace osdkit::internal
