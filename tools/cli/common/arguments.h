// The options that several commands share. An empty string was not given.

#pragma once

#include <string>

#include "osdkit/units.h"

namespace osdkit::cli {

// Those of wherever a model runs.
struct ModelArgs {
  std::string trace;
  std::string png;
  std::string sim_font;
  // "mcu" or "linux".
  std::string bus;
};

struct DeviceArgs {
  // "sim:CHIP" or a spidev path.
  std::string device;
  std::string chip;
  Hertz clock = Megahertz(10);
  bool no_miso = false;
  // "[GPIOCHIP:]LINE".
  std::string reset_gpio;
  std::string vsync_gpio;
  ModelArgs model;
};

}  // namespace osdkit::cli
