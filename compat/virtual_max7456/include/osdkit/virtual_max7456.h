#pragma once

#include "osdkit/internal/prologue.inc"

#include <cstdint>

#include "absl/types/span.h"
#include "osdkit/charset.h"
#include "osdkit/device.h"
#include "osdkit/font.h"
#include "osdkit/internal/max7456_emulation.h"
#include "osdkit/layout.h"
#include "osdkit/status.h"

namespace osdkit {

// How an old driver's screen maps onto the device. Nothing is copied, so what
// the fields point to must outlive the VirtualMax7456.
struct VirtualMax7456Options {
  // Which characters the old font's codes stand for. Never null.
  const Charset* charset = &kAsciiCharset;
  // The cell of the MAX7456's 30x16 grid to show at the device's top left.
  Position origin = {};
  // The video input that STAT reports where the device cannot tell. A driver
  // that lays out its screen for NTSC's 13 rows loses less on a small grid.
  VideoStandard standard = VideoStandard::kPal;
  // Character memory from code 00 on, for a driver that reads glyphs back.
  // Codes beyond it read as transparent. It is never shown.
  absl::Span<GlyphBitmap> glyphs = {};
};

// What a VirtualMax7456 could not carry over since it was made. A cell counts
// each time it is drawn with new content. The counts may wrap.
struct VirtualMax7456Losses {
  // Cells, not blank, that lie outside the device's grid.
  std::uint32_t cut_cells = 0;
  // Cells whose code is no character in the old charset; they are left blank.
  std::uint32_t custom_glyph_cells = 0;
  // Cells whose character the device lacks; they show its placeholder.
  std::uint32_t missing_characters = 0;
  // Cells shown without an attribute that the device lacks, such as invert.
  std::uint32_t dropped_attributes = 0;
  // Glyphs that the driver stored.
  std::uint32_t stored_glyphs = 0;
  // Register values that the device has no setting for.
  std::uint32_t dropped_settings = 0;

  friend constexpr bool operator==(const VirtualMax7456Losses&,
                                   const VirtualMax7456Losses&) = default;
};

// A MAX7456's registers, read-back and status on top of any OsdDevice, so that
// an old driver shows its text on another kind of chip. The driver's SPI glue
// calls Select(), Transfer() and Deselect(), and the main loop calls Flush().
//
// It is never busy. STAT reports the device's video input. Its VSYNC and HSYNC
// bits change with every read, so that a driver which waits for either goes on.
class VirtualMax7456 {
 public:
  // `osd` must outlive this object, which owns its screen and the settings that
  // a MAX7456 has. The caller calls its Init().
  explicit VirtualMax7456(OsdDevice& osd,
                          const VirtualMax7456Options& options = {});

  // The SPI port. Transfer() returns MISO. These only touch RAM and never wait.
  void Select() { chip_.Select(); }
  std::uint8_t Transfer(std::uint8_t byte);
  void Deselect() { chip_.Deselect(); }

  // Draws what has changed on the device, for its Step() to send. Never waits.
  // After an error, such as Cause::kNotInitialized, the next call tries again.
  Status Present();

  // Present(), then the device's Flush(), which waits.
  Status Flush();

  // In place of the options' charset, as after the driver has stored a font.
  // Every cell is drawn again.
  void SetCharset(const Charset& charset) {
    options_.charset = &charset;
    chip_.changed_cells().set();
  }
  void SetCharset(const Charset&&) = delete;

  // Up to date as of the last Present() or Flush().
  const VirtualMax7456Losses& losses() const { return losses_; }

  // For osdkit's own commands.
  const internal::Max7456Emulation& internal_chip() const { return chip_; }

 private:
  Status DrawCell(int address);

  OsdDevice& osd_;
  VirtualMax7456Options options_;
  internal::Max7456Emulation chip_;
  Grid drawn_grid_ = {};
  VirtualMax7456Losses losses_ = {};
};

}  // namespace osdkit

#include "osdkit/internal/epilogue.inc"
