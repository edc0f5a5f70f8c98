#pragma once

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

  using OsdDevice::Print;
  using OsdDevice::Put;
  using OsdDevice::SetCharset;

  const Capabilities& capabilities() const override { return capabilities_; }
  Grid grid() const override { return grid_; }
  DrawResult Clear() override;
  DrawResult Print(const Place& place, std::string_view text,
                   Style style) override;
  DrawResult Put(const Place& place, absl::Span<const Glyph> glyphs,
                 Style style) override;
  void Present() override;
  Status SetCharset(const Charset& charset) override;
  const Charset& charset() const override { return *charset_; }
  void SetStrictness(Strictness strictness) override {
    strictness_ = strictness;
  }
  Health health() const override { return health_; }
  Events TakeEvents() override;

  // ---- For the owner of the chip's font, and for widgets. In lettering.cc.

  // A bit for each cell of a row that Put() has drawn.
  using RawRow = std::uint32_t;
  // Until then, every cell counts as text. `rows` must outlive the device.
  void TrackRawCells(RawRow* rows) { raw_rows_ = rows; }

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
      : styles_(static_cast<PackedCell>(Pack(
            {.blink = capabilities.Has(Feature::kBlink),
             .invert = capabilities.Has(Feature::kInvert),
             .grey_background = capabilities.Has(Feature::kGreyBackground)}))),
        blank_(capabilities.factory_charset->blank()),
        screen_(screen),
        capabilities_(capabilities),
        charset_(capabilities.factory_charset),
        grid_(capabilities.pal_grid),
        stride_(grid_.cols) {}
  ~BufferedDevice() = default;

  ScreenBuffer& screen() { return *sent_; }
  const ScreenBuffer& screen() const { return *sent_; }
  Health& mutable_health() { return health_; }
  Events& mutable_events() { return events_; }

  // Changes grid(), and raises Events::grid_changed if it differs.
  void SetGrid(const Grid& grid);
  // After a change of the chip's state from ChipState::kUninitialized.
  void UpdateSlowRows();

 private:
  BufferedDevice* internal_buffer() final { return this; }

  // In lettering.cc.
  void Select(const Charset& charset, Glyph blank);
  bool IsRaw(int index) const;
  Position PositionOf(int index) const {
    return {index / stride_, index % stride_};
  }
  // Of cells on the grid.
  static RawRow BitsOf(Position first, int count) {
    return ~RawRow{0} >> (32 - count) << first.col;
  }
  void NoteRaw(Position first, int count) {
    if (raw_rows_ == nullptr) return;
    raw_rows_[first.row] |= BitsOf(first, count);
    slow_rows_ |= RowBit(first.row);
  }
  void NoteNotRaw(Position first, int count);
  Glyph InText(Glyph glyph) const {
    return glyph == charset_->blank() ? blank_ : glyph;
  }

  // The fast path of Print() and Put(), in quick_drawing.cc.
  template <typename Element>
  class QuickRow;
  DrawResult PrintUnlisted(const Place& place, std::string_view text,
                           Style style);

  // The same calls for every case, in drawing.cc.
  DrawResult PrintAny(const Place& place, std::string_view text, Style style);
  DrawResult PutAny(const Place& place, absl::Span<const Glyph> glyphs,
                    Style style);
  void DrawCell(Position& at, unsigned content, Pen pen, DrawResult& result);
  // Checks what both share. Returns the frame's stamp, with the packed
  // attributes that the chip has of `style`.
  unsigned BeginDraw(const Place& place, Style style, DrawResult& result) const;

  // Small members come first, where a Cortex-M reaches them with short code.
  Strictness strictness_ = Strictness::kBestEffort;
  bool legible_ = true;
  Pen pen_;
  // The attributes that the chip has.
  PackedCell styles_;
  Stamps stamps_;
  Glyph blank_;
  Events events_;
  Health health_;
  ScreenBuffer* sent_ = &screen_;
  ScreenBuffer screen_;
  const Capabilities& capabilities_;
  const Charset* charset_;
  Grid grid_;
  // The columns of the largest grid, and so of the screen.
  int stride_;
  // A bit for each row where Print() has more to do than to look its bytes up,
  // and the same with the rows that have raw cells.
  RowSet barred_rows_ = UINT32_MAX;
  RowSet slow_rows_ = UINT32_MAX;
  RawRow* raw_rows_ = nullptr;
};

}  // namespace osdkit::internal
