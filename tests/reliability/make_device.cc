#include "make_device.h"

#include "osdkit/all_chips.h"

namespace osdkit::reliability {
namespace {

template <Footprint kFootprint>
std::shared_ptr<OsdDevice> Make(std::string_view chip, Bus& bus, Clock& clock) {
  const auto any = std::make_shared<
      AnyDevice<BasicAt7456e<kFootprint>, BasicDp7456<kFootprint>,
                BasicMax7456<kFootprint>, BasicMs6469<kFootprint>>>();
  if (!any->Emplace(chip, bus, clock).ok()) return nullptr;
  return {any, any->get()};
}

}  // namespace

std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Buffer buffer,
                                      Bus& bus, Clock& clock) {
  return buffer == Buffer::kSmall
             ? Make<Footprint{.transmit_bytes = 160}>(chip, bus, clock)
             : Make<Footprint{.transmit_bytes = 4'096}>(chip, bus, clock);
}

}  // namespace osdkit::reliability
