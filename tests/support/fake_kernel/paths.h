#pragma once

namespace osdkit::test {

// Outside /dev, so that a test which lost the fake cannot reach real hardware.
inline constexpr char kSpidevPath[] = "/osdkit-fake/spidev0.0";
inline constexpr char kGpioPath[] = "/osdkit-fake/gpiochip0";
inline constexpr char kForbiddenPath[] = "/osdkit-fake/root-only";

}  // namespace osdkit::test
