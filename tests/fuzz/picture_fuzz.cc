// PNG, BMP, GIF and PNM files.

#include <string>

#include "fuzz.h"
#include "osdkit/fonts/image.h"

OSDKIT_FUZZ_TARGET(picture, input) {
  const auto image = osdkit::fonts::DecodeImage(input);
  if (!image.ok()) {
    const std::string message(image.status().message());
    OSDKIT_FUZZ_CHECK(message.find_first_of("\x1B\r\n") == std::string::npos);
    return;
  }
  OSDKIT_FUZZ_CHECK(image->width > 0 && image->height > 0);
  OSDKIT_FUZZ_CHECK(std::ssize(image->pixels) / image->width == image->height);
  OSDKIT_FUZZ_CHECK(image->pixels.size() <= osdkit::fonts::kMaxImagePixels);
}
