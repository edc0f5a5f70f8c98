#include "make_device.h"

#include "make_backend.h"

namespace osdkit::reliability {

std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Buffer buffer,
                                      Bus& bus, Clock& clock,
                                      const Options7456& options) {
  return buffer == Buffer::kSmall
             ? test::MakeBackend<Footprint{.transmit_bytes = 160}>(
                   chip, bus, clock, options)
             : test::MakeBackend<Footprint{.transmit_bytes = 4'096}>(
                   chip, bus, clock, options);
}

}  // namespace osdkit::reliability
