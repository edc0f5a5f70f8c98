// A backend for an invented chip.
//
// The chip has 8 rows of 20 ASCII characters and cannot be read. Each command
// is three bytes under one chip select, at up to 1 MHz:
//
//   row, column, character   writes a cell; bit 7 of the character blinks it
//   80, 00, on               turns the display on (1) or off (0)
//   81, 00, 00               resets the chip, which takes 2 ms

#pragma once

#include <chrono>
#include <cstdint>

#include "osdkit/backend.h"

namespace tiny {

namespace trait = osdkit::trait;
using boost::hana::make_pair;

struct TinyTraits {
  static constexpr auto kDescription = boost::hana::make_map(
      make_pair(trait::kName, "tiny"),
      make_pair(trait::kPalGrid, osdkit::Grid{.rows = 8, .cols = 20}),
      make_pair(trait::kNtscGrid, osdkit::Grid{.rows = 8, .cols = 20}),
      make_pair(trait::kGlyphs, 128), make_pair(trait::kReservedGlyphs, 0),
      make_pair(trait::kVolatileGlyphs, 0),
      make_pair(trait::kFeatures, osdkit::Features{osdkit::Feature::kBlink}),
      make_pair(trait::kMaxClock, osdkit::Megahertz(1)),
      make_pair(trait::kFactoryCharset, &osdkit::kAsciiCharset));
};

class TinyOsd final : public osdkit::Backend<TinyTraits> {
 public:
  using Backend::Backend;

 private:
  static constexpr std::uint8_t kDisplay = 0x80;
  static constexpr std::uint8_t kReset = 0x81;
  static constexpr std::uint8_t kBlinkBit = 0x80;

  void StartUp(osdkit::StartUpCommands& chip) override {
    chip.Send({kReset, 0, 0});
    chip.Wait(std::chrono::milliseconds(2));
  }

  void SendSettings(osdkit::Commands& chip, bool visible) override {
    chip.Send({kDisplay, 0, visible});
  }

  void SendCell(osdkit::Commands& chip, osdkit::Position at,
                osdkit::Cell cell) override {
    const int code = CodeOf(cell.glyph) | (cell.style.blink ? kBlinkBit : 0);
    chip.Send({static_cast<std::uint8_t>(at.row),
               static_cast<std::uint8_t>(at.col),
               static_cast<std::uint8_t>(code)});
  }
};

}  // namespace tiny
