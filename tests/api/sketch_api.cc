// The Arduino class, and the C API's C++ part. Only ever add to this file; see
// promise.h.

#include "Osdkit.h"
#include "osdkit_c.h"

namespace api {

osdkit_device* UseCHandle(osdkit::OsdDevice& device) {
  return osdkit::CHandle(device);
}

bool UseTheArduinoClass(SPIClass& spi) {
  Osdkit osd(spi, 10);
  Osdkit with_reset(spi, 10, 9);
  Print& printer = osd;
  osdkit_port& port = osd.port();
  osd.clear();
  osd.setCursor(osd.columns(), osd.rows());
  osd.setStyle(OSDKIT_BLINK);
  const size_t written = osd.write('A') + osd.write("B") + printer.print(1);
  const osdkit_status status = osd.status();
  const char* const message = osd.message();
  const osdkit_device* const device = osd.device();
  return osd.begin() && osd.begin(osdkit_ms6469) && osd.drawGlyph(1) &&
         osd.display() && osd.createGlyph(1, message) &&
         osd.setFont(osdkit_ascii_font) && port.no_miso && written != 0 &&
         status == OSDKIT_OK && device != nullptr;
}

bool SetTheCharset(Osdkit& osd) { return osd.setCharset(osdkit_ascii_charset); }

}  // namespace api
