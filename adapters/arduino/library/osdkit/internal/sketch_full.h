// The calls of Osdkit.h on the full driver. They go through the C API, so that
// one archive serves the cores without C++20.

#pragma once

#include "osdkit/internal/arduino_io.h"
#include "osdkit/internal/sketch_choice.h"
#include "osdkit_c.h"

namespace osdkit {
namespace internal {

class OSDKIT_INTERNAL_CHOICE SketchDriver {
 public:
  SketchDriver(const SketchDriver&) = delete;
  SketchDriver& operator=(const SketchDriver&) = delete;

  // The wiring, such as `clock_hz` and `no_miso`, to change before begin().
  osdkit_port& port() { return port_; }
  // For all of osdkit_c.h. Null before begin().
  osdkit_device* device() { return osd_; }
  // Only a sketch with OSDKIT_NO_BUFFER is ever asked to.
  bool needsRedraw() { return false; }

 protected:
  using Font = osdkit_font;
  static constexpr uint8_t kStyles =
      OSDKIT_BLINK | OSDKIT_INVERT | OSDKIT_GREY_BACKGROUND;

  SketchDriver(SPIClass& spi, uint8_t cs_pin) : SketchDriver(spi, cs_pin, 0) {
    port_.set_reset = nullptr;
  }
  SketchDriver(SPIClass& spi, uint8_t cs_pin, uint8_t reset_pin);

  bool begun() const { return osd_ != nullptr; }
  osdkit_status Detect();
  osdkit_status Start(const osdkit_chip& chip) {
    BeginPort();
    return CreateAndInit(chip);
  }

  void Clear() { osdkit_clear(osd_); }
  osdkit_status PrintCharacter(int16_t row, int16_t col, const char* bytes,
                               uint8_t size, uint8_t style, int& cells) {
    const osdkit_place place = {row, col, OSDKIT_TOP_LEFT};
    const osdkit_status printed =
        osdkit_print_n(osd_, place, bytes, size, style);
    if (printed == OSDKIT_INVALID_UTF8) {
      return osdkit_print_n(osd_, place, "\xEF\xBF\xBD", 3, style);  // U+FFFD
    }
    cells = static_cast<int>(osdkit_text_width(bytes, size));
    return printed;
  }
  osdkit_status Put(int16_t row, int16_t col, osdkit_glyph glyph,
                    uint8_t style) {
    return osdkit_put(osd_, {row, col, OSDKIT_TOP_LEFT}, &glyph, 1, style);
  }
  osdkit_status Flush() { return osdkit_flush(osd_); }

  osdkit_status Store(osdkit_glyph glyph, const uint8_t* bitmap) {
    return osdkit_write_glyph(osd_, glyph, bitmap);
  }
  osdkit_status SetFont(const Font& font) {
    return osdkit_set_font(osd_, &font, sizeof font);
  }
  osdkit_status SetCharset(const osdkit_charset& charset) {
    return osdkit_set_charset(osd_, &charset);
  }
  bool KnowsFont() const {
    return osdkit_print_n(osd_, osdkit_cell(0, 0), "", 0, OSDKIT_PLAIN) !=
           OSDKIT_UNKNOWN_FONT;
  }

  osdkit_status SetOffset(int right, int down) {
    return Set(OSDKIT_SET_OFFSET, &osdkit_settings::offset, {right, down});
  }
  osdkit_status SetStandard(osdkit_standard standard) {
    return Set(OSDKIT_SET_VIDEO_STANDARD, &osdkit_settings::video_standard,
               standard);
  }
  osdkit_status SetBrightness(int percent) {
    return Set(OSDKIT_SET_WHITE_LEVEL, &osdkit_settings::white_level, percent);
  }
  osdkit_status SetBlinkRate(osdkit_blink_rate rate) {
    return Set(OSDKIT_SET_BLINK_RATE, &osdkit_settings::blink_rate, rate);
  }
  osdkit_status SetVisible(bool visible) {
    return Set(OSDKIT_SET_VISIBLE, &osdkit_settings::visible, visible);
  }

  osdkit_status ReadVsync(bool& in_vsync) {
    return osdkit_read_vsync(osd_, &in_vsync);
  }
  int Columns() const { return Grid().cols; }
  int Rows() const { return Grid().rows; }

  static const char* MessageOf(osdkit_status status) {
    return osdkit_status_message(status);
  }

 private:
  static SketchDriver& Of(void* context) {
    return *static_cast<SketchDriver*>(context);
  }

  void BeginPort() {
    cs_.Set(true);
    spi_.begin();
  }

  // Here and in Detect() the bus is named, as the compiler cannot see that this
  // port has no DMA.
  osdkit_status CreateAndInit(const osdkit_chip& chip) {
    const osdkit_status created = osdkit_internal_create(
        &storage_, sizeof storage_, &chip, &port_, sizeof port_, &osd_,
        &osdkit_internal_blocking_bus);
    return created == OSDKIT_OK ? osdkit_init(osd_) : created;
  }

  template <typename Value>
  osdkit_status Set(osdkit_setting_fields field, Value osdkit_settings::*member,
                    Value value) {
    osdkit_settings changes = {};
    changes.fields = field;
    changes.*member = value;
    return osdkit_configure(osd_, &changes, sizeof changes);
  }

  osdkit_grid Grid() const {
    osdkit_grid grid = {0, 0};
    osdkit_get_grid(osd_, &grid);
    return grid;
  }

  SPIClass& spi_;
  arduino_io::Output cs_;
  arduino_io::Output reset_;
  osdkit_port port_ = {};
  osdkit_device* osd_ = nullptr;
  osdkit_storage storage_;
};

inline SketchDriver::SketchDriver(SPIClass& spi, uint8_t cs_pin,
                                  uint8_t reset_pin)
    : spi_(spi), cs_(cs_pin), reset_(reset_pin) {
  namespace io = arduino_io;
  port_.context = this;
  port_.now_us = [](void*) { return static_cast<uint32_t>(micros()); };
  port_.delay_us = [](void*, uint32_t us) { io::Sleep(us); };
  port_.select = [](void* self, bool low) { io::Select(Of(self).cs_, low); };
  port_.transfer = [](void* self, const uint8_t* tx, uint8_t* rx,
                      size_t size) -> bool {
    io::Transfer(Of(self).spi_, tx, rx, size);
    return true;
  };
  port_.configure = [](void* self, uint32_t max_hz) -> bool {
    io::BeginTransaction(Of(self).spi_, max_hz);
    return true;
  };
  port_.unlock = [](void* self) { Of(self).spi_.endTransaction(); };
  port_.set_reset = [](void* self, bool high) { Of(self).reset_.Set(high); };
  port_.clock_hz = io::kSketchClockHertz;
  port_.select_cost_ns = 1000 * io::kSelectCostMicros;
  port_.can_slow_down = true;
}

inline osdkit_status SketchDriver::Detect() {
  BeginPort();
  const osdkit_status found = osdkit_internal_detect(
      &storage_, sizeof storage_, &port_, sizeof port_, &osd_,
      &osdkit_internal_blocking_bus, &osdkit_at7456e, &osdkit_dp7456);
  if (found == OSDKIT_OK) return osdkit_init(osd_);
  // Many boards power the chip from the battery, and the MCU from USB too. A
  // DP7456's driver suits whichever comes.
  return found == OSDKIT_CANNOT_READ ? found : CreateAndInit(osdkit_dp7456);
}

}  // namespace internal
}  // namespace osdkit
