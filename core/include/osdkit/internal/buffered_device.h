#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/types/span.h"
#include "osdkit/device.h"
#include "osdkit/internal/packed_cell.h"
#include "osdkit/internal/screen_buffer.h"

namespace osdkit::internal {

// Bit N is row N.
using RowSet = decltype(Grid::double_rows);

constexpr RowSet RowBit(int row) { return RowSet{1} << row; }

// The half of a device that only touches RAM: it draws into a ScreenBuffer, and
// keeps the health and the events. The Engine is the half that sends.
class BufferedDevice : public OsdDevice {
 public:
  BufferedDevice(const BufferedDevice&) = delete;
  BufferedDevice& operator=(const BufferedDevice&) = delete;

  using OsdDevice::SetCharset;

  const Capabilities& capabilities() const override { return capabilities_; }
  Grid grid() const override { return grid_; }
  DrawResult Clear() override;
  void Present() override;
  Status SetCharset(const Charset& charset) override;
  const Charset& charset() const override { return *charset_; }
  void SetStrictness(Strictness strictness) override {
    strictness_ = strictness;
  }
  Health health() const override { return health_; }
  Events TakeEvents() override;

  // Print() and Put(). They go straight here after DrawDirectly(); any other
  // device overrides them with these.
  DrawResult DrawText(const Place& place, std::string_view text, Style style);
  DrawResult DrawGlyphs(const Place& place, absl::Span<const Glyph> glyphs,
                        Style style);
  static bool DrawsDirectly(const OsdDevice& osd) {
    return osd.draws_directly_;
  }

  // `position` is on the grid.
  Cell DrawnAt(Position position) const;

  // ---- For the owner of the chip's font, and for widgets. In lettering.cc.

  // A bit for each cell that Put() has drawn, row by row.
  using RawCells = std::array<std::uint32_t, 16>;
  // Until then, and on a larger grid, every cell counts as text. `cells` must
  // outlive the device.
  void TrackRawCells(RawCells& cells) {
    if (grid_.rows <= std::ssize(cells) && grid_.cols <= 32) raw_ = &cells;
  }

  // What empty cells hold, and what stands for the charset's blank in text.
  Glyph blank() const { return blank_; }
  // SetCharset(), with a blank that need not be the charset's.
  Status UseCharset(const Charset& charset, Glyph blank);
  // The same, but text that is drawn keeps its characters and not its glyphs.
  // The chip has all of the charset's glyphs.
  void Respell(const Charset& charset, Glyph blank);

  // Text is refused while the charset is known not to fit the font.
  bool legible() const { return legible_; }
  void SetLegible(bool legible);

  // How Put() draws. A widget's glyphs may stand for characters.
  struct Pen {
    bool raw = true;
    // Packed with each cell.
    PackedCell mark = 0;
  };
  void SetPen(Pen pen) { pen_ = pen; }

  // ---- For the owner of double rows.

  // The cells as they are drawn, which are also those to send until
  // SendFrom() names others.
  ScreenBuffer& drawn() { return screen_; }
  void SendFrom(ScreenBuffer& screen) { sent_ = &screen; }

 protected:
  // `capabilities` and the memory behind `screen` must outlive the device.
  // `screen` has the factory charset's blank in each cell of the PAL grid,
  // which is the largest and the first.
  // It is inline and calls nothing, or firmware would hold its vtable too.
  BufferedDevice(const Capabilities& capabilities, ScreenBuffer screen)
      : stride_(static_cast<std::uint8_t>(capabilities.pal_grid.cols)),
        styles_(static_cast<PackedCell>(Pack(
            {.blink = capabilities.Has(Feature::kBlink),
             .invert = capabilities.Has(Feature::kInvert),
             .grey_background = capabilities.Has(Feature::kGreyBackground)}))),
        blank_(capabilities.factory_charset->blank()),
        screen_(screen),
        capabilities_(capabilities),
        charset_(capabilities.factory_charset),
        grid_(capabilities.pal_grid) {}
  ~BufferedDevice() = default;

  void DrawDirectly() { draws_directly_ = true; }

  ScreenBuffer& screen() { return *sent_; }
  const ScreenBuffer& screen() const { return *sent_; }
  Health& mutable_health() { return health_; }
  Events& mutable_events() { return events_; }

  // Changes grid(), and raises Events::grid_changed if it differs.
  void SetGrid(const Grid& grid);
  // After a change of the chip's state from ChipState::kUninitialized.
  void UpdateQuickRows();

 private:
  BufferedDevice* internal_buffer() final { return this; }

  // In lettering.cc.
  void Select(const Charset& charset, Glyph blank);
  // Cells in one row of the grid.
  struct Run {
    unsigned row;
    unsigned col;
    unsigned size;
    // Packed.
    unsigned attributes = 0;
  };

  unsigned IndexOf(const Run& run) const { return run.row * stride_ + run.col; }
  static std::uint32_t BitsOf(const Run& run) {
    return UINT32_MAX >> (32 - run.size) << run.col;
  }
  // A cell that has been cleared since may still count.
  bool HasRawCells(const Run& run) const {
    return raw_stamps_ != 0 && ((*raw_)[run.row] & BitsOf(run)) != 0;
  }
  bool IsRaw(unsigned index) const {
    return (screen_.cells()[index] & kStampBits) != 0 &&
           HasRawCells({index / stride_, index % stride_, 1});
  }
  inline void NoteDrawn(const Run& run, Pen pen);
  Glyph InText(Glyph glyph) const {
    return glyph == charset_->blank() ? blank_ : glyph;
  }

  // The fast paths of Print() and Put(), in quick_drawing.cc.
  // Empty unless all of it lies on the grid, and the chip has the style.
  Run FindRun(const Place& place, std::size_t size, Style style) const;
  // Draws the last `-from` bytes before those ends, or nothing if one is not in
  // the charset's table.
  bool TryPrintRest(PackedCell* cells, const char* bytes, std::ptrdiff_t from,
                    unsigned attributes, std::size_t size);
  bool HasGlyphs(absl::Span<const Glyph> glyphs) const;
  // `run` is not empty.
  void DrawCells(const Run& run, const Glyph* glyph, Pen pen);

  // The same calls for every case, in drawing.cc.
  DrawResult PrintAny(const Place& place, std::string_view text, Style style);
  DrawResult PutAny(const Place& place, absl::Span<const Glyph> glyphs,
                    Style style);
  int DrawRun(Position first, absl::Span<const Glyph> glyphs, Style style,
              Pen pen);
  // Checks what both share.
  DrawResult BeginDraw(const Place& place, Style style) const;

  // Small members come first, where a Cortex-M reaches them with short code.
  // The columns of the largest grid, and so of the screen.
  std::uint8_t stride_;
  // The grid's rows, or none where Print() has more to check.
  std::uint8_t quick_rows_ = 0;
  Strictness strictness_ = Strictness::kBestEffort;
  bool legible_ = true;
  // Text needs no more than its bytes looked up.
  bool spells_by_table_ = false;
  Pen pen_;
  // The attributes that the chip has.
  PackedCell styles_;
  Stamps stamps_;
  // Those that raw cells may have. Without any, `raw_` means nothing.
  PackedCell raw_stamps_ = 0;
  Glyph blank_;
  Events events_;
  Health health_;
  ScreenBuffer* sent_ = &screen_;
  ScreenBuffer screen_;
  const Capabilities& capabilities_;
  const Charset* charset_;
  Grid grid_;
  RawCells* raw_ = nullptr;
};

}  // namespace osdkit::internal
