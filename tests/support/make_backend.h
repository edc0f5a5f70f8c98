#pragma once

#include <memory>
#include <string_view>

#include "osdkit/all_chips.h"

namespace osdkit::test {

// As MakeDevice(), with any footprint and options. It is slow to compile.
template <Footprint kFootprint>
std::shared_ptr<OsdDevice> MakeBackend(std::string_view chip, Bus& bus,
                                       Clock& clock,
                                       const Options7456& options7456,
                                       const Ms6469Options& options6469 = {}) {
  if (chip == "at7456e") {
    return std::make_shared<BasicAt7456e<kFootprint>>(bus, clock, options7456);
  }
  if (chip == "dp7456") {
    return std::make_shared<BasicDp7456<kFootprint>>(bus, clock, options7456);
  }
  if (chip == "max7456") {
    return std::make_shared<BasicMax7456<kFootprint>>(bus, clock, options7456);
  }
  return std::make_shared<BasicMs6469<kFootprint>>(bus, clock, options6469);
}

}  // namespace osdkit::test
