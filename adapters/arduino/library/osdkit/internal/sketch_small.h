// The calls of Osdkit.h on the small driver.

#pragma once

#include "osdkit/internal/arduino_io.h"
#include "osdkit/internal/sketch_choice.h"
#include "osdkit/internal/sketch_font.h"
#include "osdkit/internal/sketch_small_names.h"
#include "osdkit/internal/sketch_text.h"
#include "osdkit_timings.h"

namespace osdkit {
namespace internal {

// Its name is what the compiler says of a member that only the full driver has.
struct PortOfTheSmallDriver {
  uint32_t clock_hz;
  bool ms6469_two_volt_video;
};

class OSDKIT_INTERNAL_CHOICE SketchDriver {
 public:
  SketchDriver(const SketchDriver&) = delete;
  SketchDriver& operator=(const SketchDriver&) = delete;

  // The wiring, to change before begin().
  PortOfTheSmallDriver& port() { return wiring_; }
  // For all of osdkit_small.h. Null before begin().
  osdkit_small* smallDevice() { return begun() ? &osd_ : nullptr; }
  template <bool kIsFullDriver = false>
  FullDriverOnly<kIsFullDriver> device();

  // With OSDKIT_NO_BUFFER: true once, each time that the chip may have lost its
  // picture. Draw everything then.
  bool needsRedraw() {
    const bool redraw = osd_.redraw && osd_.screen == nullptr;
    osd_.redraw = false;
    return redraw;
  }

 protected:
  using Font = AsciiFont;
  static constexpr uint8_t kStyles = OSDKIT_BLINK | OSDKIT_INVERT;

  SketchDriver(SPIClass& spi, uint8_t cs_pin) : spi_(spi), cs_(cs_pin) {}
  SketchDriver(SPIClass& spi, uint8_t cs_pin, uint8_t reset_pin)
      : spi_(spi), cs_(cs_pin), reset_(reset_pin), has_reset_(true) {}

  bool begun() const { return osd_.rows != 0; }
  osdkit_status Detect() { return Start(osdkit_small_7456); }
  osdkit_status Start(const osdkit_chip& chip);

  void Clear() { osdkit_small_clear(&osd_); }
  osdkit_status PrintCharacter(int16_t row, int16_t col, const char* bytes,
                               uint8_t size, uint8_t style, int& /*cells*/) {
    const osdkit_glyph sign = find_sign_ ? find_sign_(bytes, size) : 0;
    if (sign != 0) return Put(row, col, sign, style);
    char text[] = {bytes[0], '\0'};
    if (text[0] == '\t') text[0] = ' ';
    if (text[0] == '\0') text[0] = '?';
    return Of(osdkit_small_print(&osd_, Narrow(row), Narrow(col), text, style));
  }
  osdkit_status Put(int16_t row, int16_t col, osdkit_glyph glyph,
                    uint8_t style) {
    if (Narrow(row) >= Rows() || Narrow(col) >= Columns())
      return OSDKIT_OFF_GRID;
    return Of(osdkit_small_put(&osd_, Narrow(row), Narrow(col), glyph, style));
  }
  osdkit_status Flush() {
    const osdkit_status installed = InstallFont();
    const osdkit_status updated =
        Of(osdkit_small_update(&osd_, static_cast<uint16_t>(millis())));
    return updated == OSDKIT_OK ? installed : updated;
  }

  // The first flush starts a late chip, and the second shows the overlay again.
  osdkit_status Store(osdkit_glyph glyph, const uint8_t* bitmap) {
    const osdkit_status ready = Flush();
    if (ready != OSDKIT_OK) return ready;
    const osdkit_status stored =
        Of(osdkit_small_store(&osd_, glyph, bitmap, OSDKIT_SMALL_IN_RAM));
    Flush();
    return stored;
  }
  // At once, so that later stores go on top. A failure is left to Flush().
  osdkit_status SetFont(Font /*font*/) {
    if (is_ms6469()) return OSDKIT_FONT_IS_ROM;
    SetCharset(osdkit_ascii_charset);
    find_sign_ = FindInAsciiFont;
    install_ =
        StoreAsciiFont(&osd_) == OSDKIT_SMALL_OK ? nullptr : StoreAsciiFont;
    return OSDKIT_OK;
  }
  osdkit_status SetCharset(const osdkit_charset& charset) {
    osdkit_small_set_charset(&osd_, &charset);
    find_sign_ = nullptr;
    return OSDKIT_OK;
  }
  bool KnowsFont() const { return osd_.charset != nullptr; }

  osdkit_status SetOffset(int right, int down) {
    return Of(osdkit_small_set_offset(&osd_, right, down));
  }
  osdkit_status SetStandard(osdkit_standard standard) {
    return Of(osdkit_small_set_standard(&osd_, standard));
  }
  osdkit_status SetBrightness(int percent) {
    return Of(osdkit_small_set_brightness(&osd_, percent));
  }
  osdkit_status SetBlinkRate(osdkit_blink_rate rate) {
    return Of(osdkit_small_set_blink_rate(&osd_, rate));
  }
  osdkit_status SetVisible(bool visible) {
    osdkit_small_set_visible(&osd_, visible);
    return OSDKIT_OK;
  }

  osdkit_status ReadVsync(bool& in_vsync) {
    return Of(osdkit_small_read_vsync(&osd_, &in_vsync));
  }
  int Columns() const { return osd_.cols; }
  int Rows() const { return osd_.rows; }

  static const char* MessageOf(osdkit_status status);

 private:
  static osdkit_status Of(osdkit_small_status status) {
    return static_cast<osdkit_status>(status);
  }
  static uint8_t Narrow(int16_t cells) {
    return static_cast<uint8_t>(cells < 0 || cells > 0xFF ? 0xFF : cells);
  }
  bool is_ms6469() const { return osd_.glyphs < 256; }

  static void Select(void* context, bool selected) {
    SketchDriver& self = *static_cast<SketchDriver*>(context);
    if (selected) self.spi_.beginTransaction(self.spi_settings_);
    arduino_io::Select(self.cs_, selected);
    if (!selected) self.spi_.endTransaction();
  }

  // A font waits for a chip that is missing, and is given up on other faults.
  osdkit_status InstallFont() {
    if (install_ == nullptr) return OSDKIT_OK;
    const osdkit_status status = Of(install_(&osd_));
    if (status == OSDKIT_NO_CHIP) return status;
    install_ = nullptr;
    if (status != OSDKIT_OK) {
      // The next update finds out what the chip has now.
      osd_.charset_named = false;
      find_sign_ = nullptr;
    }
    return status;
  }

  SPIClass& spi_;
  SPISettings spi_settings_{arduino_io::kSketchClockHertz, MSBFIRST, SPI_MODE0};
  arduino_io::Output cs_;
  arduino_io::Output reset_{0};
  bool has_reset_ = false;
  PortOfTheSmallDriver wiring_ = {arduino_io::kSketchClockHertz, false};
  // Pointers, so that only setFont() links the font.
  osdkit_small_status (*install_)(osdkit_small*) = nullptr;
  osdkit_glyph (*find_sign_)(const char*, uint8_t) = nullptr;
  osdkit_small_port port_ = {};
  osdkit_small osd_ = {};
#ifndef OSDKIT_NO_BUFFER
  osdkit_small_screen screen_;
#endif
};

inline osdkit_status SketchDriver::Start(const osdkit_chip& chip) {
  constexpr uint32_t kMs6469Hertz = 500000;
  port_.select = Select;
  port_.transfer = [](void* self, uint8_t byte) -> uint8_t {
    return static_cast<SketchDriver*>(self)->spi_.transfer(byte);
  };
  port_.delay_us = [](void*, uint16_t us) { arduino_io::Sleep(us); };
  port_.context = this;
  port_.ms6469_two_volt_video = wiring_.ms6469_two_volt_video;
  osdkit_small_init(&osd_, &port_, &chip);
#ifndef OSDKIT_NO_BUFFER
  osdkit_small_use_screen(&osd_, &screen_);
#endif
  install_ = nullptr;
  find_sign_ = nullptr;

  const bool too_fast = is_ms6469() && wiring_.clock_hz > kMs6469Hertz;
  spi_settings_ = SPISettings(too_fast ? kMs6469Hertz : wiring_.clock_hz,
                              MSBFIRST, SPI_MODE0);
  cs_.Set(true);
  spi_.begin();
  if (has_reset_) {
    reset_.Set(false);
    arduino_io::Sleep(OSDKIT_MAX7456_RESET_PULSE_US);
    reset_.Set(true);
  }
  return Of(osdkit_small_begin(&osd_));
}

inline const char* SketchDriver::MessageOf(osdkit_status status) {
  switch (status) {
    case OSDKIT_OK:
      return OSDKIT_INTERNAL_TEXT("ok");
    case OSDKIT_OUT_OF_RANGE:
      return OSDKIT_INTERNAL_TEXT("a value is outside the chip's range");
    case OSDKIT_OFF_GRID:
      return OSDKIT_INTERNAL_TEXT("the position is off the grid");
    case OSDKIT_NULL_POINTER:
      return OSDKIT_INTERNAL_TEXT("a pointer is null");
    case OSDKIT_NO_SUCH_GLYPH:
      return OSDKIT_INTERNAL_TEXT("the chip has no glyph with that code");
    case OSDKIT_FONT_IS_ROM:
      return OSDKIT_INTERNAL_TEXT("the chip's font is ROM");
    case OSDKIT_NO_CHIP:
      return OSDKIT_INTERNAL_TEXT(
          "no chip answers: check its power and wiring");
    case OSDKIT_TIMEOUT:
      return OSDKIT_INTERNAL_TEXT("the chip shows no vertical sync");
    case OSDKIT_VERIFY_FAILED:
      return OSDKIT_INTERNAL_TEXT(
          "a glyph does not read back as stored: check the supply voltage");
    case OSDKIT_LAST_BLANK_GLYPH:
      return OSDKIT_INTERNAL_TEXT(
          "empty cells need that glyph, the chip's last blank "
          "one: use another code");
    default:
      return OSDKIT_INTERNAL_TEXT("this device cannot do that");
  }
}

}  // namespace internal
}  // namespace osdkit
