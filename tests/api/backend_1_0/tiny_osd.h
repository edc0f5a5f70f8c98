// A backend for an invented chip, written against osdkit::core alone.
//
// The chip has 8 rows of 20 ASCII characters and cannot be read. Each command
// is three bytes under one chip select, at up to 1 MHz:
//
//   row, column, character   writes a cell; bit 7 of the character blinks it
//   80, 00, on               turns the display on (1) or off (0)

#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "osdkit/buffered_device.h"
#include "osdkit/bus.h"

namespace tiny {

inline constexpr osdkit::Grid kGrid = {.rows = 8, .cols = 20};

inline constexpr osdkit::Capabilities kCapabilities = {
    .name = "tiny",
    .pal_grid = kGrid,
    .ntsc_grid = kGrid,
    .glyphs = 128,
    .features = {osdkit::Feature::kBlink},
    .max_clock = osdkit::Megahertz(1),
    .factory_charset = &osdkit::kAsciiCharset,
};

// The storage is a base so that it is constructed before BufferedDevice.
class TinyOsd final : private osdkit::ScreenStorage<kGrid.rows * kGrid.cols>,
                      public osdkit::BufferedDevice {
 public:
  // `bus` and `clock` must outlive the device.
  TinyOsd(osdkit::Bus& bus, osdkit::Clock& clock);

  osdkit::Status BeginInit() override;
  osdkit::StepResult Step(osdkit::Micros budget) override;
  osdkit::Status Configure(const osdkit::Settings& changes) override;
  osdkit::Settings settings() const override { return {.visible = visible_}; }

 private:
  void RepaintAll();
  void RepaintIfDue();
  osdkit::Micros CommandTime() const;
  osdkit::Status StartNextCommand();
  std::optional<osdkit::Status> PollCommand();
  osdkit::Status Fail(osdkit::Status why);

  osdkit::Bus& bus_;
  bool visible_ = true;
  bool visible_sent_ = false;
  int next_cell_ = 0;
  osdkit::Instant repainted_;

  // The bus may still be reading these after Start() has returned.
  std::array<std::uint8_t, 3> command_ = {};
  osdkit::Burst burst_ = {.tx = command_};
  std::optional<osdkit::Instant> started_;
};

}  // namespace tiny
