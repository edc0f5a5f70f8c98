#include "spi_port.h"

#include <sstream>
#include <string>
#include <utility>

namespace osdkit::compat_test {

std::uint8_t SpiPort::Send(std::string_view selects) {
  std::istringstream words(std::string(selects) + " /");
  Bytes mosi;
  Bytes miso = {0};
  for (std::string word; words >> word;) {
    if (word != "/") {
      mosi.push_back(static_cast<std::uint8_t>(std::stoi(word, nullptr, 16)));
    } else if (!mosi.empty()) {
      miso = Exchange(std::exchange(mosi, {}));
    }
  }
  return miso.back();
}

}  // namespace osdkit::compat_test
