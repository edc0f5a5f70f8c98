// The class of Osdkit.h on a fake core, with a strict chip model.

#pragma once

#include <string_view>

#include "Osdkit.h"
#include "gmock/gmock.h"
#include "wire.h"

namespace osdkit::test {

struct Sketch {
  explicit Sketch(std::string_view chip = "at7456e",
                  const sim::ModelOptions& options = {})
      : wire(sim::MakeModel(chip, options).value()) {}
  ~Sketch() {
    EXPECT_FALSE(spi.in_transaction());
    EXPECT_THAT(wire.Complaints(), testing::IsEmpty());
  }

  sim::Screen Shown() {
    EXPECT_TRUE(osd.display()) << osd.message();
    EXPECT_TRUE(wire.chip().display_on());
    return wire.chip().screen();
  }

  Wire wire;
  SPIClass spi{wire};
  Osdkit osd{spi, SPIClass::kCsPin};
};

}  // namespace osdkit::test
