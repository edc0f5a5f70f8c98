#include "make_device.h"

#include "osdkit/all_chips.h"

namespace osdkit::test {

std::shared_ptr<OsdDevice> MakeDevice(std::string_view chip, Bus& bus,
                                      Clock& clock) {
  const auto any = std::make_shared<AnyChipDevice>();
  if (!any->Emplace(chip, bus, clock).ok()) return nullptr;
  return {any, any->get()};
}

}  // namespace osdkit::test
