#pragma once

#include <optional>

#include "osdkit/footprint.h"
#include "osdkit/internal/driver7456.h"
#include "osdkit/internal/facets7456.h"
#include "osdkit/internal/font_keeper.h"
#include "osdkit/internal/glyph_transfer7456.h"
#include "osdkit/internal/settings7456.h"
#include "osdkit/internal/timings7456.h"

namespace osdkit::internal {

// The optional parts of a 7456. Each is made by the first call that names it,
// so that no other program links it.
class Parts7456 {
 public:
  // For what is known of the chip's font, and the way to its glyphs.
  struct FontRoom {
    BufferedDevice::RawCells raw_cells = {};
    std::optional<GlyphTransfer7456> transfer;
    std::optional<ShapeJudge> judge;
    std::optional<ChipFont> font;
  };
  using KeeperRoom = std::optional<FontKeeper>;

  // The arguments must outlive it. A room is null where `footprint` has no use
  // for it.
  Parts7456(Driver7456& driver, const Footprint& footprint, Timings7456 timings,
            FontRoom* font_room, KeeperRoom* keeper_room)
      : driver_(driver),
        footprint_(footprint),
        timings_(timings),
        font_room_(font_room),
        keeper_room_(keeper_room) {
    // From the start, as a font may come after any Put().
    if (font_room != nullptr) driver.TrackRawCells(font_room->raw_cells);
  }

  // Null for a device that has none, or only passes its calls on to one.
  static Parts7456* Of(OsdDevice& osd);

  // Before the chip is started.
  void RecogniseFont();

  // As OsdDevice's.
  Status Configure(const Settings& changes);
  Settings settings() const;
  GlyphMemory* glyph_memory();
  RowBrightness* row_brightness();
  DisplayMemory* display_memory();
  RawAccess* raw_access();

  // For single glyphs, which need no font job. Null where glyph_memory() is.
  ChipFont* writable_font();

 private:
  ChipFont& font(FontJudge* judge = nullptr);

  template <typename Facet>
  Facet* Made(std::optional<Facet>& facet, bool is_in_footprint);

  Driver7456& driver_;
  const Footprint& footprint_;
  Timings7456 timings_;
  FontRoom* font_room_;
  KeeperRoom* keeper_room_;
  std::optional<RowBrightness7456> row_brightness_;
  std::optional<DisplayMemory7456> display_memory_;
  std::optional<RawAccess7456> raw_access_;
};

}  // namespace osdkit::internal
