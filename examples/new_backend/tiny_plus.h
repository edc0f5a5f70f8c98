// A backend for a relative of the chip in tiny_osd.h, which can be read. It has
// one more command:
//
//   82, 00, 00   answers 5A in its last byte if the chip has had a reset
//                command since it got power, and otherwise 00

#pragma once

#include <boost/hana/union.hpp>
#include <chrono>
#include <cstdint>

#include "tiny_osd.h"

namespace tiny {

struct TinyPlusTraits {
  static constexpr auto kDescription = boost::hana::union_(
      TinyTraits::kDescription,
      boost::hana::make_map(
          make_pair(trait::kName, "tiny+"),
          make_pair(trait::kFeatures,
                    osdkit::Features{osdkit::Feature::kReadBack})));
};

class TinyPlus final : public osdkit::Backend<TinyPlusTraits> {
 public:
  using Backend::Backend;

 private:
  static constexpr std::uint8_t kDisplay = 0x80;
  static constexpr std::uint8_t kReset = 0x81;
  static constexpr std::uint8_t kReadState = 0x82;
  static constexpr std::uint8_t kStarted = 0x5A;

  void SendCheck(osdkit::Commands& chip) override {
    chip.Send({kReadState, 0, 0});
  }

  bool IsStarted(absl::Span<const std::uint8_t> answers) override {
    return answers[2] == kStarted;
  }

  void StartUp(osdkit::StartUpCommands& chip) override {
    chip.Send({kReset, 0, 0});
    chip.Wait(std::chrono::milliseconds(2));
  }

  void SendSettings(osdkit::Commands& chip, bool visible) override {
    chip.Send({kDisplay, 0, visible});
  }

  void SendCell(osdkit::Commands& chip, osdkit::Position at,
                osdkit::Cell cell) override {
    chip.Send({static_cast<std::uint8_t>(at.row),
               static_cast<std::uint8_t>(at.col),
               static_cast<std::uint8_t>(cell.glyph)});
  }
};

}  // namespace tiny
