#include "make_device.h"

#include "osdkit/all_chips.h"

namespace osdkit::reliability {
namespace {

template <Footprint kFootprint>
std::shared_ptr<OsdDevice> Make(std::string_view chip, Bus& bus, Clock& clock,
                                const Options7456& options) {
  if (chip == "at7456e") {
    return std::make_shared<BasicAt7456e<kFootprint>>(bus, clock, options);
  }
  if (chip == "dp7456") {
    return std::make_shared<BasicDp7456<kFootprint>>(bus, clock, options);
  }
  if (chip == "max7456") {
    return std::make_shared<BasicMax7456<kFootprint>>(bus, clock, options);
  }
  return std::make_shared<BasicMs6469<kFootprint>>(bus, clock);
}

}  // namespace

std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Buffer buffer,
                                      Bus& bus, Clock& clock,
                                      const Options7456& options) {
  return buffer == Buffer::kSmall
             ? Make<Footprint{.transmit_bytes = 160}>(chip, bus, clock, options)
             : Make<Footprint{.transmit_bytes = 4'096}>(chip, bus, clock,
                                                        options);
}

}  // namespace osdkit::reliability
